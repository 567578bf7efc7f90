package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Answer;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.run.Liveness;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Shows that an application works. Any success does that, whatever its endpoint. */
final class ServerHealth {
    private final Liveness liveness;
    private final ApplicationRun run;
    private final AccessCheck access;
    private final Function<ServerStep, Attempt> send;
    private final String baseUrl;

    ServerHealth(
            Liveness liveness,
            ApplicationRun run,
            AccessCheck access,
            Function<ServerStep, Attempt> send,
            String baseUrl) {
        this.liveness = liveness;
        this.run = run;
        this.access = access;
        this.send = send;
        this.baseUrl = baseUrl;
    }

    /** Whether a server that has stopped working, or has shut the run out, could answer so. */
    static boolean isDoubtful(ServerStep step, Attempt attempt) {
        int status = attempt.status();
        return !EndpointLog.isAccepted(step, attempt)
                && (status >= 500
                        || status == 401
                        || status == 403
                        || Answer.of(attempt).error() == null);
    }

    /** Shows that the server works, if that is not yet known or is in doubt after this attempt. */
    void require(ServerStep step, Attempt attempt, boolean inDoubt) {
        if (!liveness.hasWorked()) {
            liveness.findWorkingCall(
                    step,
                    attempt,
                    () -> run.selected.forLiveness(step),
                    valid -> send.apply((ServerStep) valid),
                    (shown, failure) -> nothingWorked());
        } else if (inDoubt) {
            confirm();
        }
    }

    /** Repeats requests that have succeeded. One endpoint may be spoilt by what the run has stored, so a few are tried. */
    void confirm() {
        if (!liveness.hasWorked() || liveness.lastCallWorked()) {
            return;
        }
        List<ServerStep> tried = run.log.acceptedRequests().stream()
                .sorted(Comparator.comparing(
                                (ServerStep step) -> step.endpoint().auth() == null)
                        .thenComparing(step -> step.request().isWrite()))
                .limit(Liveness.TRIES)
                .toList();
        Attempt first = null;
        for (ServerStep step : tried) {
            Attempt attempt = send.apply(step);
            if (!isDoubtful(step, attempt)) {
                liveness.worked();
                return;
            }
            // An endpoint that needs no token would go on working once the token has expired.
            access.require(step, attempt);
            first = first == null ? attempt : first;
        }
        throw liveness.stopped(tried.get(0), requireNonNull(first));
    }

    private UnreachableException nothingWorked() {
        WritePolicy.Mode mode = run.policy.mode();
        Call first = run.log.firstFailure();
        if (first == null) {
            return new UnreachableException(
                    "The only valid requests were OPTIONS, which do not show that the server works, so nothing was tested.",
                    switch (mode) {
                        case READ_ONLY -> "Select other cases too, or give --allow-writes (allowWrites).";
                        case OWN_RESOURCES -> "Select other cases too. " + WritePolicy.DISPOSABLE_ADVICE;
                        case DISPOSABLE -> "Select other cases too.";
                    },
                    null);
        }
        int status = first.attempt.status();
        String url = status == 401 || status == 403
                ? ""
                : "Check the path of the base URL, " + baseUrl + ", and that the IR is this server's. ";
        return new UnreachableException(
                "No endpoint answered with success, so nothing was tested.",
                "The first call: " + liveness.describe(first.step, first.attempt) + "\n" + url + run.advice(first)
                        + (mode == WritePolicy.Mode.READ_ONLY
                                ? "\nOnly GET and OPTIONS were sent, since writes are not allowed."
                                : ""),
                Liveness.cause(first.attempt));
    }
}
