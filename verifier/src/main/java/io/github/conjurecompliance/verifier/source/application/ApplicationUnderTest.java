package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Answer;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.ErrorLeaks;
import io.github.conjurecompliance.verifier.check.ResponseChecks;
import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.run.Caller;
import io.github.conjurecompliance.verifier.run.Executor;
import io.github.conjurecompliance.verifier.run.Implementation;
import io.github.conjurecompliance.verifier.run.Liveness;
import io.github.conjurecompliance.verifier.run.ServerTarget;
import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A server that has state, as one worker sees it. The same request may get another answer the next time, so each control is sent
 * afresh, and a write that the server itself failed is not repeated.
 */
final class ApplicationUnderTest implements Implementation {
    /** How many of an endpoint's valid cases are sent ahead of their turn, to learn whether its errors mean anything. */
    private static final int SENT_AHEAD = 12;

    final ApplicationRun run;
    final ServerTarget server;
    final Calls calls;

    private final Api api;
    private final Liveness liveness;
    private final AccessCheck access;
    private final ServerHealth health;
    private final CrashCauses causes;
    private final Map<Object, Boolean> handled = new HashMap<>();

    /** The cases of one endpoint share their resources, until a write changes one. */
    private Scope scope = new Scope();

    private @Nullable Endpoint scopeOwner;

    /** The calls of the case under way and of its controls, by their attempts. */
    private final IdentityHashMap<Attempt, Call> current = new IdentityHashMap<>();

    /** Whether a server that has stopped working could have given the last answer to the step under way or its control. */
    private boolean lastAnswerIsDoubtful;

    ApplicationUnderTest(ApplicationRun run, ServerTarget server) {
        this.run = run;
        this.api = run.api;
        this.server = server;
        this.liveness = new Liveness(Side.SERVER, server, run.secrets, run.selected.size());
        this.calls = new Calls(run, server, this::answered);
        Function<ServerStep, Attempt> send = step -> call(step).attempt;
        this.access = new AccessCheck(liveness, run.selected, this::plainRequest, send);
        this.health = new ServerHealth(liveness, run, access, send, server.base());
        this.causes = new CrashCauses(run, this::call);
    }

    @Override
    public Liveness liveness() {
        return liveness;
    }

    @Override
    public Coverage coverage() {
        return run.log.coverage(run.policy.mayWrite(), run.created.count(), run.created.describe(run.secrets));
    }

    @Override
    public @Nullable String reasonNotToSend(Step step) {
        return run.policy.reasonNotToSend((ServerStep) step);
    }

    @Override
    public void heldBack(Step step) {
        run.log.heldBack(step.endpoint());
    }

    /** A case and its control have to have the same values, so a case is run again if the run has learnt better ones meanwhile. */
    @Override
    public Attempt runWithSetUp(Step step, Supplier<Attempt> withControls) {
        int adjustmentCount = run.adjustmentCount();
        current.clear();
        Attempt attempt = withControls.get();
        if (attempt.finding() == null && run.adjustmentCount() != adjustmentCount && !step.isValid()) {
            attempt = withControls.get();
        }
        calls.cleanUp.delete(scope.calls.stream()
                .filter(call -> call.endpoint().equals(step.endpoint())
                        && call.created != null
                        && !run.slow.contains(call.created.resource)
                        && scope.get(call.created.resource, "") != call.created
                        && !isReferredTo(call))
                .toList());
        for (OtherFindings.Entry other : run.otherFindings.takeUnclaimed(attempt.finding() == null ? 1 : 0)) {
            Attempt failing =
                    calls.shown(other.call(), other.attempt(), other.call().earlier());
            attempt = attempt.unproven(null)
                    .thenFailing(
                            other.call().step.purpose() == Step.Purpose.CONTROL ? "control" : "set-up call", failing);
        }
        return attempt;
    }

    @Override
    public Attempt send(Step given) {
        ServerStep step = (ServerStep) given;
        boolean isSmallest = step.equals(api.requests.smallest(step.endpoint()));
        Call call =
                call(step, isSmallest ? SendOptions.ORDINARY.as(SendOptions.Purpose.AS_WRITTEN) : SendOptions.ORDINARY);
        if (!call.wasSent() && call.attempt.setUp().isEmpty() && run.log.whyGivenUp(step.endpoint()) == null) {
            heldBack(step);
        }
        Stream.ofNullable(call.attempt.finding()).forEach(finding -> run.otherFindings.reported(call, finding));
        return checked(call);
    }

    /** The control gets the same ids as its step, unless that has changed the server. */
    @Override
    public Attempt sendControl(Step control) {
        return checked(call((ServerStep) control));
    }

    @Override
    public boolean acceptsAnyRequest(Step step) {
        EndpointLog.Entry entry = run.log.of(step.endpoint());
        ServerStep accepted = entry.acceptedRequest();
        if (accepted != null && call(accepted).isAccepted()) {
            return true;
        }
        ServerStep smallest = api.requests.smallest(step.endpoint());
        if (accepted != null) {
            return smallest != null
                    && !smallest.equals(accepted)
                    && call(smallest).isAccepted();
        }
        sendUntil(
                Stream.concat(
                        run.selected.validRequests(step.endpoint()).limit(SENT_AHEAD),
                        Stream.ofNullable(plainRequest((ServerStep) step))),
                entry,
                () -> entry.acceptedRequest() != null);
        return entry.acceptedRequest() != null;
    }

    @Override
    public String advice(Step valid, Attempt answer) {
        return run.advice(requireNonNull(current.get(answer)));
    }

    @Override
    public Attempt afterControls(Step step, Attempt own, Attempt judged) {
        ServerStep sent = (ServerStep) step;
        requireWorkingServer(sent, own, lastAnswerIsDoubtful);
        if (!sent.request().isWrite() && own.finding() != null && own.reaction() == Attempt.Reaction.SILENT) {
            liveness.repeat(sent, own, again -> call(again).attempt, Liveness.UNSTEADY);
        } else if (ServerRules.isFromGateway(own.status())
                && acceptsAnyRequest(step)
                && ServerRules.isFromGateway(call(sent).attempt.status())) {
            // This request, unlike an ordinary one, brings down the server behind the proxy each time.
            Attempt checked = ResponseChecks.judge(
                    step.expected(), own.exchanges().get(0).request(), requireNonNull(own.response()));
            return own.with(checked.finding());
        }
        return judged.finding() != null && mayMeanUnknownId(sent, own)
                ? own.with(null)
                        .unproven(
                                "The server may have taken the invalid value for an id that it does not know, so its 404 proves nothing.")
                : judged;
    }

    private boolean mayMeanUnknownId(ServerStep step, Attempt answer) {
        return !step.isValid()
                && answer.status() == 404
                && Answer.of(answer).error() != null
                && api.values.in(step.endpoint(), step.request()).stream()
                        .anyMatch(value ->
                                value.slot().isInBody() && !value.isPlain() && api.links.of(value.slot()) != null);
    }

    @Override
    public @Nullable Finding explain(Attempt answer) {
        Call call = current.get(answer);
        return call == null ? null : causes.of(call);
    }

    @Override
    public boolean handles(Step valid, Symptom symptom) {
        List<Object> key = List.of(valid.key(), symptom);
        if (!handled.containsKey(key)) {
            Attempt attempt = call((ServerStep) valid).attempt;
            Finding finding = attempt.finding();
            handled.put(
                    key,
                    finding == null ? attempt.wasSent() : !finding.symptom().equals(symptom));
        }
        return Boolean.TRUE.equals(handled.get(key));
    }

    @Override
    public void confirm() {
        health.confirm();
    }

    @Override
    public void cleanUp() {
        scope = new Scope();
        calls.cleanUp.deleteTheRest();
    }

    /** Calls the test's reset hook, after which the ids that the run has seen may name other resources. */
    void reset() {
        if (server.setup().canReset()) {
            cleanUp();
            server.setup().reset();
            run.created.newestFirst().forEach(run.created::deleted);
        }
    }

    ScenarioRun.Outcome perform(List<Action> actions, Predicate<Endpoint> isJudged) {
        closeScope();
        return new ScenarioRun(run, calls, isJudged, call -> {
                    if (call.attempt.status() == 401) {
                        requireAccess(call);
                    }
                })
                .run(actions);
    }

    /** The findings about other calls that this test reports. */
    List<Executor.Result> otherFindings(StepsTest test, Executor executor) {
        List<OtherFindings.Entry> entries =
                new ArrayList<>(test.runsLast() ? run.otherFindings.takeFor(test.endpoint(), test.name()) : List.of());
        entries.addAll(run.otherFindings.takeUnclaimed(Integer.MAX_VALUE));
        return entries.stream()
                .map(entry -> {
                    Call call = entry.call();
                    Finding finding = requireNonNull(entry.attempt().finding());
                    Finding explained = entry.reporter().equals(EndpointTest.NAME) && OtherFindings.needsCause(call)
                            ? Objects.requireNonNullElseGet(
                                    causes.of(call), () -> executor.withCause(call.step, call.attempt, finding))
                            : finding;
                    return new Executor.Result(
                            call.step,
                            calls.shown(call, call.attempt.with(explained).unproven(null), call.earlier()));
                })
                .toList();
    }

    void requireWorkingServer(ServerStep step, Attempt attempt, boolean inDoubt) {
        health.require(step, attempt, inDoubt);
    }

    /** Sends those of an endpoint's valid requests that have not been sent yet. Gives the last call that could not be sent, if any. */
    @Nullable
    Call sendUntil(Stream<ServerStep> valid, EndpointLog.Entry entry, BooleanSupplier done) {
        for (Iterator<ServerStep> each = valid.iterator(); !done.getAsBoolean() && each.hasNext(); ) {
            ServerStep next = each.next();
            if (entry.isFirstTry(next)) {
                Call call = call(next);
                requireAccess(call);
                if (!call.wasSent() || call.attempt.reaction() == Attempt.Reaction.TIMED_OUT) {
                    return call.wasSent() ? null : call;
                }
            }
        }
        return null;
    }

    /** A read returns more once there is something to return, so this sends it after each write that could give it some. */
    void readAfterWrites(Endpoint read, BooleanSupplier done) {
        Resource subject = api.operations.subject(read);
        Stream<Endpoint> writes = Stream.concat(
                api.operations.foundBy(read).stream().flatMap(resource -> Stream.ofNullable(api.creator(resource))),
                subject == null ? Stream.empty() : api.operations.actionsOn(subject).stream());
        writes.filter(write -> run.policy.allows(api.requests.smallest(write)))
                .distinct()
                .limit(SENT_AHEAD)
                .takeWhile(write -> !done.getAsBoolean())
                .forEach(write -> perform(List.of(Action.fullest(write, 1), Action.smallest(read)), endpoint -> false));
    }

    /** Sends a step, after the set-up calls that it needs. */
    Call call(ServerStep step) {
        return call(step, SendOptions.ORDINARY);
    }

    private Call call(ServerStep step, SendOptions how) {
        if (scope.isSpent || !step.endpoint().equals(scopeOwner)) {
            closeScope();
        }
        scopeOwner = step.endpoint();
        Call call = calls.send(step, scope, how);
        if (call.attempt.status() == ErrorCode.CONFLICT.status()
                && step.request().isWrite()
                && scope.calls.stream()
                        .anyMatch(earlier ->
                                earlier != call && earlier.endpoint().equals(step.endpoint()) && earlier.isAccepted())
                && !call.instances.isEmpty()) {
            // Earlier cases may have used up what the shared resources allow.
            closeScope();
            return calls.send(step, scope, how);
        }
        return call;
    }

    private void closeScope() {
        Scope closing = scope;
        scope = new Scope();
        calls.cleanUp.close(closing);
    }

    private boolean isReferredTo(Call creation) {
        return scope.calls.stream().anyMatch(call -> call.needs.contains(creation));
    }

    private Attempt checked(Call call) {
        Attempt attempt = calls.shown(call, call.attempt, call.wasSent() ? call.earlier() : List.of());
        current.put(attempt, call);
        lastAnswerIsDoubtful = call.wasSent() && ServerHealth.isDoubtful(call.step, attempt);
        requireAccess(call);
        return attempt;
    }

    /** Ends the run if the answer to this call, or to the set-up call that it needed, shows that the token is rejected or that requests are redirected. */
    void requireAccess(Call call) {
        Call sent = Objects.requireNonNullElse(call.failedSetUp, call);
        if (sent.caller == Caller.USER) {
            access.require(sent.step, sent.attempt);
        }
    }

    /** A request that the endpoint has accepted, or else its plainest one. Null if that may not be sent. */
    private @Nullable ServerStep plainRequest(ServerStep step) {
        ServerStep accepted = run.log.of(step.endpoint()).acceptedRequest();
        return accepted != null
                ? accepted
                : ControlSteps.nearest(step)
                        .limit(1)
                        .map(ServerStep.class::cast)
                        .filter(run.policy::allows)
                        .findFirst()
                        .orElse(null);
    }

    /** Every answer of the run comes through here. */
    private void answered(Call call, SendOptions how) {
        Attempt checked = call.attempt;
        run.secrets.remember(call.step, checked.exchanges());
        if (checked.isAnswered() && ServerRules.isUnavailable(checked.status())) {
            call.attempt = checked.with(null)
                    .unproven(requireNonNull(checked.finding()).headline() + " That proves nothing about the request.");
        }
        boolean isOrdinary = how.purpose() != SendOptions.Purpose.TO_BE_REFUSED && how.caller() == Caller.USER;
        run.log.answered(call, isOrdinary);
        Stream.ofNullable(call.attempt.response())
                .flatMap(response ->
                        Stream.ofNullable(ErrorLeaks.in(response, server.setup().tokens())))
                .forEach(leak -> run.otherFindings.note(ErrorsTest.NAME, call, leak));
        Finding finding = call.attempt.finding();
        if (finding != null && OtherFindings.isBugOfEndpoint(call, how, finding)) {
            run.otherFindings.note(EndpointTest.NAME, call, finding);
        }
        if (call.step.canBeControl() && call.isAccepted() && isOrdinary) {
            liveness.worked();
        } else if (ServerHealth.isDoubtful(call.step, call.attempt)) {
            liveness.doubted();
        }
    }
}
