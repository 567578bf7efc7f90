package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.wire.http.Response;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one try at a case showed, before its controls and the ignore list have their say.
 *
 * @param finding what is wrong; null if nothing is
 * @param curl for a server's case that has a finding, the command that repeats the request
 * @param unproven why an application's answer shows nothing, and what to supply; the case is then skipped
 */
public record Attempt(
        Reaction reaction,
        @Nullable Finding finding,
        List<Exchange> exchanges,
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
        this(reaction, finding, exchanges, null, null);
    }

    public boolean isAnswered() {
        return reaction != Reaction.SILENT && reaction != Reaction.TIMED_OUT;
    }

    public Attempt with(@Nullable Finding other) {
        return new Attempt(reaction, other, exchanges, curl, unproven);
    }

    public Attempt withCurl(String command) {
        return new Attempt(reaction, finding, exchanges, command, unproven);
    }

    public Attempt unproven(String why) {
        return new Attempt(reaction, finding, exchanges, curl, why);
    }

    /** This attempt and then a further one, whose finding and command count if it has a finding. */
    public Attempt then(Attempt next) {
        List<Exchange> both =
                Stream.concat(exchanges.stream(), next.exchanges.stream()).toList();
        Attempt worse = next.finding == null ? this : next;
        return new Attempt(reaction, worse.finding, both, worse.curl, unproven);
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
