package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.wire.http.Response;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A response started but did not finish. The server has handled the request, so it is not sent again. */
public final class BrokenOffException extends IOException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Response received;

    BrokenOffException(@Nullable Response received, IOException cause) {
        super("the response was cut short: " + cause, cause);
        this.received = received;
    }

    /** The part that arrived, or null if the headers were incomplete. */
    public @Nullable Response received() {
        return received;
    }
}
