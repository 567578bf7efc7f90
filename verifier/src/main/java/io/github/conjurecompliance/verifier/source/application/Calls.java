package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.run.ServerTarget;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.ir.Endpoint;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Sends requests to an application. Each gets the values and the set-up calls that it needs. */
final class Calls {
    private final ApplicationRun run;
    private final Api api;
    private final WritePolicy policy;
    private final ServerTarget server;
    private final BiConsumer<Call, SendOptions> answered;
    private final RequestSearch search;
    private final RequestFiller filler;
    final Instances instances;
    final CleanUp cleanUp;

    /** {@code answered} is told of every call that is sent. */
    Calls(ApplicationRun run, ServerTarget server, BiConsumer<Call, SendOptions> answered) {
        this.run = run;
        this.api = run.api;
        this.policy = run.policy;
        this.server = server;
        this.answered = answered;
        this.instances = new Instances(run, this);
        this.filler = new RequestFiller(run, instances, server.setup()::hasHeader);
        this.search = new RequestSearch(run, this);
        this.cleanUp = new CleanUp(run, this);
    }

    /** If the endpoint rejects a valid request and has not accepted a plain one yet, this looks for what it wants, and tries again. */
    Call send(ServerStep step, Scope scope, SendOptions how) {
        Adjustments before = run.adjustments(step.endpoint());
        Call call = sendOnce(step, scope, how);
        if (!call.wasSent()
                || !step.canBeControl()
                || how.purpose() == SendOptions.Purpose.TO_BE_REFUSED
                || how.purpose() == SendOptions.Purpose.CLEAN_UP) {
            return call;
        }
        search.afterAnswer(call, how);
        return call.isAccepted()
                        || before.equals(run.adjustments(step.endpoint()))
                        || (how.purpose() == SendOptions.Purpose.AS_WRITTEN && call.hasCrashed())
                ? call
                : sendOnce(step, scope, how);
    }

    /** Sends the endpoint's smallest request. Null if the suite has none. */
    @Nullable
    Call sendSmallest(Endpoint endpoint, Scope scope, SendOptions how) {
        ServerStep step = api.requests.smallest(endpoint);
        return step == null ? null : send(step, scope, how);
    }

    Call sendOnce(ServerStep written, Scope scope, SendOptions how) {
        Adjustments learnt = Objects.requireNonNullElse(how.adjustments(), run.adjustments(written.endpoint()));
        ServerStep step = how.purpose() == SendOptions.Purpose.AS_WRITTEN
                        || how.purpose() == SendOptions.Purpose.REPEAT
                        || written.isPreflight()
                ? written
                : api.requests.with(written, learnt.needed());
        Call call = new Call(step, how.caller());
        String refusal = Objects.requireNonNullElse(
                run.log.whyGivenUp(step.endpoint()), Objects.requireNonNullElse(policy.reasonNotToSend(step), ""));
        if (!refusal.isEmpty()) {
            call.attempt = Attempt.notSent(refusal);
            return call;
        } else if (!step.isPreflight()
                && how.purpose() != SendOptions.Purpose.CLEAN_UP
                && scope.prepared.add(step.endpoint().qualifiedName())) {
            learnt.preparation().forEach(earlier -> prepare(earlier, scope));
        }
        scope.calls.stream()
                .filter(earlier -> earlier.isAccepted() && learnt.preparation().contains(earlier.endpoint()))
                .forEach(call.needs::add);
        Request request = filler.fill(call, scope, how, learnt);
        if (request == null) {
            if (call.failedSetUp != null) {
                run.log.setUpFailed(step.endpoint());
            }
            return call;
        }
        call.instances.values().stream()
                .filter(instance -> run.slow.contains(instance.resource))
                .forEach(instances::waitFor);
        exchange(call, request, how);
        if (isNotFound(call)
                && how.purpose() != SendOptions.Purpose.TO_BE_REFUSED
                && call.instances.values().stream().filter(instances::waitFor).count() > 0) {
            Call again = new Call(step, how.caller());
            again.needs.addAll(call.needs);
            Request same = filler.fill(again, scope, how, learnt);
            call = again;
            if (same == null) {
                return call;
            }
            exchange(call, same, how);
        }
        scope.calls.add(call);
        instances.record(call, scope, how);
        return call;
    }

    void pause(long millis) {
        server.pause(Duration.ofMillis(millis));
    }

    /** Whether the call was answered with a 404, or read a resource and got nothing. */
    boolean isNotFound(Call call) {
        return call.attempt.status() == 404
                || (call.attempt.status() == 204
                        && call.endpoint().returns() != null
                        && api.operations.isRead(call.endpoint())
                        && api.operations.isAboutWhole(call.endpoint())
                        && api.ir.isOptional(requireNonNull(call.endpoint().returns())));
    }

    /** The call's attempt, with the earlier calls and a script that repeats them all. */
    Attempt shown(Call call, Attempt attempt, List<Call> earlier) {
        Attempt whole = earlier.isEmpty()
                ? attempt
                : attempt.afterSetUp(earlier.stream()
                        .map(each -> each.attempt.exchanges().get(0))
                        .toList());
        return attempt.finding() == null || !call.wasSent() || !HttpSender.canSend(call.request())
                ? whole
                : whole.withCurl(CurlScript.of(earlier, call, server, run.slow));
    }

    private void prepare(Endpoint earlier, Scope scope) {
        ServerStep step = api.requests.smallest(earlier);
        Instance created =
                step == null ? null : send(step, scope, SendOptions.ORDINARY.as(SendOptions.Purpose.SET_UP)).created;
        if (created != null) {
            scope.bind(created.resource, "", created);
        }
    }

    private void exchange(Call call, Request request, SendOptions how) {
        call.attempt = server.call(call.step, ApplicationRules.askingForTypedErrors(request), how.caller());
        call.isExcerpt = server.lastResultWasExcerpt();
        answered.accept(call, how);
    }
}
