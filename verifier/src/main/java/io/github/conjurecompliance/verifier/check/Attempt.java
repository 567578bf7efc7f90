package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Finding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one try at a case showed, before its controls and the ignore list have their say.
 *
 * @param finding what is wrong; null if nothing is
 * @param curl for a server's case that has a finding, the command that repeats the request
 */
public record Attempt(
        Reaction reaction,
        @Nullable Finding finding,
        List<Exchange> exchanges,
        @Nullable String curl) {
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
        this(reaction, finding, exchanges, null);
    }

    public boolean isAnswered() {
        return reaction != Reaction.SILENT && reaction != Reaction.TIMED_OUT;
    }

    public Attempt with(@Nullable Finding other) {
        return new Attempt(reaction, other, exchanges, curl);
    }
}
