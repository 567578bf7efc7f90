package io.github.conjurecompliance.verifier.result;

/**
 * The place in a message at which a symptom shows, described without the names of an API so that a baseline can match it.
 * A part that does not apply is empty. docs/architecture.md lists the values.
 *
 * @param rule the id of the rule that is broken there, or {@code empty} for an empty value in a valid message
 * @param in the part of the message, such as {@code json} or {@code path}
 * @param type the kinds of type from the argument or result down to the place, such as {@code object/list/alias/uuid}
 * @param text what the kit sent for that place. It is not masked, so no report may show it
 * @param framing {@code chunked} or {@code whole}
 * @param status the status of a server error, or of an error that a client was sent
 */
public record Site(String rule, String in, String type, String text, String framing, String status) {
    public static final Site UNKNOWN = new Site("", "", "", "", "", "");

    public Site withText(String other) {
        return new Site(rule, in, type, other, framing, status);
    }

    public Site withStatus(int code) {
        return new Site(rule, in, type, text, framing, Integer.toString(code));
    }
}
