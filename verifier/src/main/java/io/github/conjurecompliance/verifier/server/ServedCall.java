package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.verifier.check.ClientCall;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import org.jspecify.annotations.Nullable;

/** A call that the verification server expects: a step's own, or with {@code isConfirm} the one that sends the value back. */
public record ServedCall(ClientStep step, boolean isConfirm) {
    /** Null if the step is not a client's, or has no such call. */
    static @Nullable ServedCall of(@Nullable Step step, boolean confirm) {
        return step instanceof ClientStep client && (!confirm || client.script().confirm() != null)
                ? new ServedCall(client, confirm)
                : null;
    }

    public ClientCall call() {
        return step.clientCall(isConfirm);
    }
}
