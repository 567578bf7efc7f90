package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Advice;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.run.Liveness;
import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.ir.Endpoint;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ends a run that does not get through to the API: its token is rejected, or it is sent to a login page or elsewhere.
 * Such answers are no bugs of the API, and must not reach an ignore list.
 */
final class AccessCheck {
    private static final String OR_EXCLUDE =
            "\nIf only this endpoint is meant to answer so, leave it out with --exclude (exclude).";

    private final Liveness liveness;
    private final SelectedTests selected;
    private final Function<ServerStep, @Nullable ServerStep> plainRequest;
    private final Function<ServerStep, Attempt> send;
    /** For each kind of auth, a request that has shown the token to be accepted, or none if the search found none. */
    private final Map<Optional<Endpoint.Auth>, Optional<ServerStep>> proofs = new HashMap<>();

    private final Map<String, Boolean> textIsAlike = new HashMap<>();

    /** {@code plainRequest} gives the most ordinary valid request of a case's endpoint, if one may be sent. */
    AccessCheck(
            Liveness liveness,
            SelectedTests selected,
            Function<ServerStep, @Nullable ServerStep> plainRequest,
            Function<ServerStep, Attempt> send) {
        this.liveness = liveness;
        this.selected = selected;
        this.plainRequest = plainRequest;
        this.send = send;
    }

    /** Throws {@link UnreachableException} if the answer, and that to an ordinary request, show the run to be shut out. */
    void require(ServerStep step, Attempt attempt) {
        boolean refused = isRefused(step, attempt) && step.canBeControl();
        ServerStep plain =
                (refused || isDiverted(step, attempt)) && !step.isPreflight() ? plainRequest.apply(step) : null;
        if (plain == null) {
            return;
        }
        Attempt answer = send.apply(plain);
        if (isDiverted(plain, answer) && (isClearlyDiverted(answer) || answersOthersAlike(plain, answer))) {
            throw diverted(plain, answer);
        } else if (refused && isRefused(plain, answer) && !isTokenAcceptedElsewhere(plain, answer)) {
            throw new UnreachableException(
                    "The server rejects the token with " + answer.status() + ", so the run has stopped.",
                    liveness.describe(plain, answer.with(null)) + "\n" + Advice.TOKEN
                            + " If it expires during a run, give --token-command." + OR_EXCLUDE,
                    null);
        }
    }

    private UnreachableException diverted(ServerStep plain, Attempt answer) {
        Response response = requireNonNull(answer.response());
        Finding shown = response.isSuccess()
                ? null
                : Finding.of(Symptom.NOT_TESTED, "A valid request is redirected.", null)
                        .with(
                                "Location",
                                Objects.requireNonNullElse(response.headers().get("Location"), "(none)"));
        return new UnreachableException(
                response.isSuccess()
                        ? "The server answers with a page in place of a result, such as a login page, so the run has stopped."
                        : "The server answers with the redirect " + response.status() + ", so the run has stopped.",
                liveness.describe(plain, answer.with(shown))
                        + "\nGive the base URL of the API itself, since the kit follows no redirect. " + Advice.TOKEN
                        + OR_EXCLUDE,
                null);
    }

    /** Text in place of one endpoint's result is a bug of that endpoint. The same text from another is not. */
    private boolean answersOthersAlike(ServerStep plain, Attempt answer) {
        return textIsAlike.computeIfAbsent(plain.endpoint().qualifiedName(), unused -> otherEndpoints(
                        plain, endpoint -> true)
                .map(other -> send.apply(other).response())
                .anyMatch(other -> other != null
                        && other.body().equals(requireNonNull(answer.response()).body())));
    }

    /** A token may well lack the right to call one endpoint. Then that endpoint fails, and the run goes on. */
    private boolean isTokenAcceptedElsewhere(ServerStep refused, Attempt answer) {
        Optional<Endpoint.Auth> auth = Optional.ofNullable(refused.endpoint().auth());
        Optional<ServerStep> proof = proofs.get(auth);
        if (proof != null && proof.isPresent()) {
            return !isRefused(proof.get(), send.apply(proof.get()));
        } else if (proof != null) {
            return true;
        }
        // Where the IR declares no auth, one 401 may be the answer of a login endpoint. Two come from a gateway.
        boolean rejected = auth.isPresent() && isAboutToken(refused, answer);
        for (ServerStep other : otherEndpoints(refused, endpoint -> Objects.equals(endpoint.auth(), auth.orElse(null)))
                .toList()) {
            Attempt withToken = send.apply(other);
            if (isRefused(other, withToken)) {
                rejected |= isAboutToken(other, withToken);
            } else if (auth.isPresent()
                    && withToken.status() != 0
                    // An endpoint that does not look at the token shows nothing.
                    && withToken.status() != statusWithoutToken(other)) {
                proofs.put(auth, Optional.of(other));
                return true;
            }
        }
        proofs.put(auth, Optional.empty());
        return !rejected;
    }

    /** The plain request of each other selected endpoint, reads first. */
    private Stream<ServerStep> otherEndpoints(ServerStep own, Predicate<Endpoint> wanted) {
        return selected.oneOfEachEndpoint()
                .filter(other -> wanted.test(other.endpoint())
                        && !other.endpoint()
                                .qualifiedName()
                                .equals(own.endpoint().qualifiedName()))
                .flatMap(other -> Stream.ofNullable(plainRequest.apply(other)))
                .sorted(Comparator.comparing(other -> other.request().isWrite()));
    }

    /** Some servers answer 403 to an id that they do not know, so that nobody learns which ids exist. */
    private static boolean isAboutToken(ServerStep refused, Attempt answer) {
        return answer.status() == 401
                || refused.endpoint().arguments().stream()
                        .noneMatch(argument -> argument.place() == Endpoint.Place.PATH);
    }

    private int statusWithoutToken(ServerStep valid) {
        ServerStep step = ControlSteps.withoutToken(valid);
        return send.apply(step == null ? valid : step).status();
    }

    private static boolean isRefused(ServerStep step, Attempt attempt) {
        return attempt.status() == 401
                || (attempt.status() == 403 && step.endpoint().auth() != null);
    }

    private static boolean isClearlyDiverted(Attempt attempt) {
        Response response = requireNonNull(attempt.response());
        return ServerRules.isRedirect(response.status()) || ApplicationRules.isWebPage(response);
    }

    /** A binary result may itself be a web page. */
    private static boolean isDiverted(ServerStep step, Attempt attempt) {
        Response response = attempt.response();
        return response != null
                && (ServerRules.isRedirect(response.status())
                        || (ApplicationRules.isNotFromApi(step.ir(), step.endpoint(), response)
                                && !step.ir().isBinary(step.endpoint().returns())));
    }
}
