package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How a valid message can differ from the plainest one. {@link RuleCauses} has the differences that a rule describes.
 */
enum ValidVariation {
    ACCEPT_HEADER("accept-header", "a valid Accept header that is not just the result's media type"),
    MEDIA_TYPE_SPELLING(
            "media-type-spelling", "a Content-Type that is right, but has parameters or another letter case"),
    AUTH_SPELLING(
            "auth-spelling", "a token that is right, but stands among other cookies or is spelled in another way"),
    EXTRA_HEADER("extra-header", "a header that it does not know, or whose name is in another letter case"),
    URL_SPELLING("url-spelling", "a URL that is right, but escaped or ordered in another way"),
    CHUNKED_BODY("chunked-body", "a body in chunks, with no Content-Length"),
    ABSOLUTE_FORM("absolute-form", "a request target that has the scheme and the host"),
    EXPECT_CONTINUE("expect-continue", "a request that expects a 100"),
    CHUNKED_WITH_TRAILER("chunk-extension-or-trailer", "chunks with extensions and a trailer"),
    SPLIT("split-request", "a request that arrives a few bytes at a time"),
    HEADER_SPACING("header-spacing", "headers with other white space around their values"),
    HTTP_1_0("http-1-0", "a request in HTTP/1.0"),
    LEADING_EMPTY_LINE("leading-empty-line", "an empty line before a request"),
    NO_CONTENT("204-for-empty-collection", "a 204 for an empty collection"),
    SMILE("smile", "Smile, though it offers to read it"),
    SMILE_OPTION("smile-option", "Smile with one of the format's options"),
    JSON_SPELLING("json-spelling", "JSON with white space, escapes or a number in another spelling"),
    KEY_ORDER("key-order", "an object or a union whose keys are in another order"),
    NULL_OPTIONAL("null-optional", "null for an absent optional"),
    MISSING_COLLECTION("missing-collection", "an object that leaves out an empty collection"),
    ABSENT_OPTIONAL("absent-optional", "an absent optional"),
    ABSENT_OPTIONAL_ALIAS("absent-optional-alias", "an alias of an optional that is absent"),
    EMPTY_COLLECTION("empty-collection", "an empty collection"),
    EMPTY_STRING("empty-string", "an empty string"),
    NON_ASCII_TEXT("non-ascii-text", "text beyond ASCII"),
    NON_FINITE_DOUBLE("non-finite-double", "NaN or an infinity"),
    VALID_TOKEN("valid-token", "some valid tokens");

    static final Cause ANY_204 = new Cause("204", "a 204 for an empty or absent result");

    private final String id;
    private final String phrase;

    ValidVariation(String id, String phrase) {
        this.id = id;
        this.phrase = phrase;
    }

    Cause cause() {
        return new Cause(id, phrase);
    }

    /** The cause for a value of this type that no other cause describes. */
    static Cause some(Cause type) {
        return new Cause("valid-" + type.id(), "some valid values of " + type.phrase());
    }

    /** The forms of a message from which an implementation can be found to read a wrong value. */
    static List<Cause> misread() {
        return Stream.concat(
                        Stream.of(
                                        MEDIA_TYPE_SPELLING,
                                        ABSOLUTE_FORM,
                                        EXPECT_CONTINUE,
                                        CHUNKED_WITH_TRAILER,
                                        SPLIT,
                                        HEADER_SPACING,
                                        HTTP_1_0,
                                        LEADING_EMPTY_LINE)
                                .map(ValidVariation::cause),
                        Stream.of(ANY_204, RuleCauses.of(Rule.NULL_COLLECTION_BODY)))
                .toList();
    }

    static List<Cause> all() {
        return Stream.of(
                        Stream.of(values()).map(ValidVariation::cause),
                        Cause.TYPES.stream().map(ValidVariation::some),
                        RuleCauses.all(rule -> rule.duty(Side.CLIENT).accepts()
                                || rule.duty(Side.SERVER).accepts()))
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }
}
