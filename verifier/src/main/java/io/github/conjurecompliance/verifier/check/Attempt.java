package io.github.conjurecompliance.verifier.check;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.wire.http.Response;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the checks found in one step, before the ignore list is applied.
 *
 * @param finding what is wrong; null if nothing is
 * @param setUp the earlier exchanges that supplied the ids in the request
 * @param curl the command that repeats a request to a server, if it did not succeed
 * @param unproven why the answer shows nothing, and what to supply. Without a finding, the test is then skipped
 */
public record Attempt(
        Reaction reaction,
        @Nullable Finding finding,
        List<Exchange> exchanges,
        List<Exchange> setUp,
        @Nullable String curl,
        @Nullable String unproven) {

    /** What the implementation did with the case's message. */
    public enum Reaction {
        /** It returned a result, or a server sent the error that it was to send. */
        ACCEPTED,
        /** The message was invalid, it arrived, and it was rejected. */
        REJECTED,
        /** The case is about Smile, which the client did not offer or the server did not choose. */
        NO_SMILE,
        OTHER,
        /** No request came from the client, or no response from the server. */
        SILENT,
        TIMED_OUT
    }

    public Attempt(Reaction reaction, @Nullable Finding finding, List<Exchange> exchanges) {
        this(reaction, finding, exchanges, List.of(), null, null);
    }

    public boolean isAnswered() {
        return reaction != Reaction.SILENT && reaction != Reaction.TIMED_OUT;
    }

    public Attempt with(@Nullable Finding other) {
        return new Attempt(reaction, other, exchanges, setUp, curl, unproven);
    }

    public Attempt withCurl(String command) {
        return new Attempt(reaction, finding, exchanges, setUp, command, unproven);
    }

    public Attempt unproven(@Nullable String why) {
        return new Attempt(reaction, finding, exchanges, setUp, curl, why);
    }

    /** This attempt and then a further one, whose finding and command count if it has a finding. */
    public Attempt then(Attempt next) {
        List<Exchange> both =
                Stream.concat(exchanges.stream(), next.exchanges.stream()).toList();
        Attempt worse = next.finding == null ? this : next;
        return new Attempt(
                reaction,
                worse.finding,
                both,
                setUp.stream().filter(each -> !both.contains(each)).toList(),
                worse.curl,
                unproven);
    }

    /** For a request that the kit held back. */
    public static Attempt notSent(String why) {
        return new Attempt(Reaction.OTHER, null, List.of()).unproven(why);
    }

    public boolean wasSent() {
        return unproven == null || !exchanges.isEmpty();
    }

    public Attempt afterSetUp(List<Exchange> earlier) {
        return new Attempt(reaction, finding, exchanges, earlier, curl, unproven);
    }

    /** This attempt and then a {@code call} of another kind, such as its control, whose finding counts. */
    public Attempt thenFailing(String call, Attempt other) {
        return then(other.with(
                requireNonNull(other.finding).with("where", "in the case's " + call + ", which is shown last")));
    }

    /** The response to the first request, if one came. */
    public @Nullable Response response() {
        return exchanges.isEmpty() ? null : exchanges.get(0).response();
    }

    /** That of the first response, or zero if none came. */
    public int status() {
        return exchanges.stream()
                .map(Exchange::response)
                .filter(Objects::nonNull)
                .mapToInt(Response::status)
                .findFirst()
                .orElse(0);
    }

    /** Whether a valid message got through, with nothing wrong. */
    public boolean succeeded() {
        return reaction == Reaction.ACCEPTED && finding == null;
    }
}
