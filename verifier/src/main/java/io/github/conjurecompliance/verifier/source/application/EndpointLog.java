package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** What each endpoint of an application has answered so far in a run. */
final class EndpointLog {
    /** After so many calls have timed out, an endpoint is given up. */
    private static final int MOST_TIME_OUTS = 3;

    /** The state of one endpoint. */
    static final class Entry {
        private final Set<Request> tried = new HashSet<>();
        private boolean called;
        private boolean heldBack;
        private boolean setUpFailed;
        private boolean succeeded;
        private boolean decoded;
        private @Nullable ServerStep acceptedRequest;
        private @Nullable Call failure;
        private boolean answeredWithError;
        private int timeOuts;

        boolean hasAnsweredWithError() {
            return answeredWithError;
        }

        /** Whether it has answered a valid request with a success that could be decoded. */
        boolean hasSucceeded() {
            return succeeded;
        }

        /** Whether a result with something in it has been checked, or the endpoint returns nothing. */
        boolean hasShownResult() {
            return decoded;
        }

        /** The first valid request that got a 2xx from the API, whatever was wrong with the result. */
        @Nullable
        ServerStep acceptedRequest() {
            return acceptedRequest;
        }

        /** The valid call that best shows why it has not succeeded. */
        @Nullable
        Call failure() {
            return failure;
        }

        /** Notes that a valid request is about to be tried, and says whether it is new. */
        boolean isFirstTry(ServerStep valid) {
            return tried.add(valid.request());
        }
    }

    private final Ir ir;
    private final Map<String, Entry> entries = new HashMap<>();
    private final List<ServerStep> acceptedRequests = new ArrayList<>();
    private @Nullable Call firstFailure;

    EndpointLog(Ir ir) {
        this.ir = ir;
    }

    Entry of(Endpoint endpoint) {
        return entries.computeIfAbsent(endpoint.qualifiedName(), name -> new Entry());
    }

    /** One for each endpoint that has one, in the order in which they were found. */
    List<ServerStep> acceptedRequests() {
        return acceptedRequests;
    }

    @Nullable
    Call firstFailure() {
        return firstFailure;
    }

    void heldBack(Endpoint endpoint) {
        of(endpoint).heldBack = true;
    }

    void setUpFailed(Endpoint endpoint) {
        of(endpoint).setUpFailed = true;
    }

    /** Null unless the endpoint hangs. */
    @Nullable
    String whyGivenUp(Endpoint endpoint) {
        return of(endpoint).timeOuts < MOST_TIME_OUTS
                ? null
                : "Not sent, since " + MOST_TIME_OUTS + " calls of " + endpoint.shortName() + " have timed out.";
    }

    /** Notes the call that came nearest to being accepted. */
    void searchEndedWith(Call call) {
        of(call.endpoint()).failure = call;
    }

    /** Whether the API itself answered with a 2xx, and not a login page in front of it. */
    static boolean isAccepted(ServerStep step, Attempt attempt) {
        Response response = attempt.response();
        return attempt.reaction() == Reaction.ACCEPTED
                && (response == null || !ApplicationRules.isNotFromApi(step.ir(), step.endpoint(), response));
    }

    /** An empty page of a list, such as <code>{"items":[],"total":0}</code>, shows no more than an empty list does. */
    static boolean isEmpty(Value result) {
        if (!(result instanceof Value.Fields page)) {
            return Value.isEmpty(result);
        }
        Collection<Value> fields = page.fields().values();
        return fields.stream().anyMatch(field -> Value.isEmpty(field) && !field.equals(Value.ABSENT))
                && fields.stream()
                        .allMatch(field -> isEmpty(field)
                                || field.equals(new Value.Whole(0))
                                || field.equals(new Value.Bool(false)));
    }

    /** A call is not {@code ordinary} if the server is expected to refuse it. */
    void answered(Call call, boolean ordinary) {
        ServerStep step = call.step;
        Attempt attempt = call.attempt;
        Endpoint endpoint = step.endpoint();
        Entry entry = of(endpoint);
        entry.timeOuts += attempt.reaction() == Reaction.TIMED_OUT ? 1 : 0;
        if (step.isPreflight()) {
            return;
        }
        entry.called = true;
        entry.answeredWithError |= attempt.status() >= 400;
        if (!ordinary || !step.canBeControl() || entry.decoded) {
            return;
        } else if (step.purpose() != Step.Purpose.RANDOM_CASE) {
            entry.tried.add(step.request());
        }
        if (call.isAccepted()) {
            if (entry.acceptedRequest == null) {
                entry.acceptedRequest = step;
                acceptedRequests.add(step);
            }
            // A result that is past the kit's limits is not the server's fault.
            boolean tooLarge = attempt.unproven() != null;
            Value result = tooLarge ? null : call.result();
            entry.succeeded |= tooLarge || result != null;
            entry.decoded = result != null && (endpoint.returns() == null || !isEmpty(result));
        }
        if (!entry.succeeded && entry.failure == null) {
            entry.failure = call;
            firstFailure = firstFailure == null ? call : firstFailure;
        }
    }

    Coverage coverage(boolean writesAllowed, int created, List<String> leftBehind) {
        return new Coverage(
                names((endpoint, entry) -> entry.succeeded),
                names((endpoint, entry) -> entry.called && !entry.succeeded),
                names((endpoint, entry) -> !entry.called && entry.heldBack && !entry.setUpFailed),
                names((endpoint, entry) -> !entry.called && (!entry.heldBack || entry.setUpFailed)),
                names((endpoint, entry) -> entry.called && entry.heldBack),
                names((endpoint, entry) -> entry.decoded && endpoint.returns() != null),
                names((endpoint, entry) -> entry.succeeded && !entry.decoded),
                names((endpoint, entry) -> endpoint.returns() != null).size(),
                writesAllowed,
                created,
                leftBehind);
    }

    private List<String> names(BiPredicate<Endpoint, Entry> test) {
        return ir.endpoints().stream()
                .filter(endpoint -> test.test(endpoint, of(endpoint)))
                .map(Endpoint::qualifiedName)
                .sorted()
                .toList();
    }
}
