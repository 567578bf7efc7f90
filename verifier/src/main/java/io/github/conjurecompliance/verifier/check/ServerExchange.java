package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.symptom.MessageSymptoms;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.rule.Violation;
import org.jspecify.annotations.Nullable;

/** A request, the server's response and what was expected. The checks share one reading of the response. */
final class ServerExchange {
    final Expected expected;
    final Request request;
    final Response response;
    private ResponseReader.@Nullable Result read;

    ServerExchange(Expected expected, Request request, Response response) {
        this.expected = expected;
        this.request = request;
        this.response = response;
    }

    /** An application that accepts a repeated element of a set may then answer as to any valid request. */
    Expectation outcome() {
        boolean deduplicated = isFromApplication()
                && response.isSuccess()
                && expected.outcome() instanceof Expectation.Rejects rejects
                && rejects.deduplicated() != null;
        return deduplicated ? new Expectation.Answers() : expected.outcome();
    }

    boolean isFromApplication() {
        return expected.receiver() == Receiver.APPLICATION;
    }

    ResponseReader.Result read() {
        if (read == null) {
            read = ResponseReader.read(
                    expected.ir(),
                    expected.endpoint(),
                    response,
                    request.headers().get("Accept"));
        }
        return read;
    }

    /** Whether the response is a Conjure error from the server's own code, and not from its framework or a proxy. */
    boolean isOwnError() {
        return ApplicationRules.isOwnError(expected.ir(), response.status(), read().error());
    }

    /** Whether an application refused the request's token or size without looking at the rest. */
    boolean isRefusedUnread() {
        int status = response.status();
        return outcome() instanceof Expectation.Answers
                && !response.isSuccess()
                && ApplicationRules.internalError(status, read().error()) == null
                && !isOwnError()
                && ApplicationRules.isTurnedAway(status, read().error());
    }

    MessageSymptoms inRequest() {
        return MessageSymptoms.in(expected.ir(), expected.endpoint(), request);
    }

    MessageSymptoms inResponse() {
        return MessageSymptoms.in(expected.ir(), expected.endpoint(), response);
    }

    /** The finding for a violation in the response, or null if there is no violation. */
    @Nullable
    Finding wrongResponse(String headline, @Nullable Violation found) {
        return found == null
                ? null
                : Finding.of(inResponse().locate(inResponse().written(found), found, inRequest()), headline, found);
    }

    /** The finding, lowered to the level of the expectation. */
    @Nullable
    Finding atExpectedLevel(@Nullable Finding finding) {
        return finding == null ? null : finding.atMost(expected.level());
    }

    /** A redirect cannot be understood without its target, which the transcript does not show. */
    Finding withRedirectTarget(Finding finding) {
        String location = response.headers().get("Location");
        return location == null || !ServerRules.isRedirect(response.status())
                ? finding
                : finding.with("Location", location);
    }

    /** Even where accepting or rejecting is only a should, any other status breaks a must. */
    Finding neitherAcceptedNorRejected(Symptom symptom, Violation found) {
        return withRedirectTarget(Finding.of(
                symptom,
                "The server answered " + response.status() / 100
                        + "xx, which is neither an acceptance nor a rejection.",
                found));
    }
}
