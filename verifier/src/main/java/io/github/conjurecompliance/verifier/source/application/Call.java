package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.run.Caller;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One request to an application, with the values that its variables had, and what came of it. */
final class Call {
    final ServerStep step;
    final Caller caller;
    final Map<Variable, Value> values = new LinkedHashMap<>();
    final Map<Variable.ResourceId, Instance> instances = new LinkedHashMap<>();

    /** The variables whose values no resource had before. */
    final Set<Variable> madeUp = new HashSet<>();

    /** For each value that an earlier result gave, its place there. */
    final Map<Variable, ResultValue> origins = new LinkedHashMap<>();

    /** The earlier calls without which it cannot be repeated. */
    final Set<Call> needs = new LinkedHashSet<>();

    /** The ids for which there was no resource. */
    final List<Slot> missing = new ArrayList<>();

    Adjustments adjustments = Adjustments.NONE;

    /** The failed set-up call that prevented this call. */
    @Nullable
    Call failedSetUp;

    @Nullable
    RequestTemplate template;

    Attempt attempt = Attempt.notSent("Not sent.");

    /** Whether the response was so large that only a part of it was kept. */
    boolean isExcerpt;

    @Nullable
    Instance created;

    private @Nullable Value result;
    private boolean isResultRead;

    Call(ServerStep step, Caller caller) {
        this.step = step;
        this.caller = caller;
    }

    Endpoint endpoint() {
        return step.endpoint();
    }

    boolean wasSent() {
        return attempt.wasSent();
    }

    /** As it was sent, but for the token. */
    Request request() {
        return attempt.exchanges().get(0).request();
    }

    boolean isAccepted() {
        return wasSent() && EndpointLog.isAccepted(step, attempt);
    }

    /** Whether the server failed, gave no whole answer or took too long. */
    boolean hasCrashed() {
        Finding finding = attempt.finding();
        return finding != null
                && (!attempt.isAnswered()
                        || (finding.rule() != null
                                && Set.of(Rule.INTERNAL_ERROR, Rule.SERVER_ERROR)
                                        .contains(finding.rule().rule())));
    }

    /** Whether it was accepted, and returned something if its endpoint has a result. */
    boolean hasEffect() {
        Value value = isAccepted() ? result() : null;
        return isAccepted() && (endpoint().returns() == null || value == null || !EndpointLog.isEmpty(value));
    }

    /** Null unless it succeeded with a result that can be decoded. */
    @Nullable
    Value result() {
        Response response = attempt.response();
        if (!isResultRead && response != null && response.isSuccess()) {
            result = ResponseReader.read(step.ir(), endpoint(), response, null).value();
            isResultRead = true;
        }
        return result;
    }

    /** As much of the result as can be read, so that a result which is wrong elsewhere still gives an id. */
    ResultValue readableResult() {
        Response response = attempt.response();
        Type type = endpoint().returns();
        Value value = result() != null || response == null || type == null || !response.isSuccess()
                ? result()
                : Json.readableParts(step.ir(), type, Json.parse(response.body(), new Violations()));
        return new ResultValue(this, "", Objects.requireNonNullElse(value, Value.ABSENT));
    }

    Map<String, Value> arguments() {
        return RequestReader.read(step.ir(), endpoint(), request()).arguments().values();
    }

    /** The resource whose id is in that slot. */
    @Nullable
    Instance instanceIn(@Nullable Slot slot) {
        return instances.entrySet().stream()
                .filter(entry -> slot != null && entry.getKey().slot().key().equals(slot.key()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    @Nullable
    Value valueIn(Slot slot) {
        return values.entrySet().stream()
                .filter(entry -> entry.getKey().slot().key().equals(slot.key()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /** The calls that it needs, directly or not, in an order in which they can be repeated. */
    List<Call> earlier() {
        Set<Call> all = new LinkedHashSet<>();
        addEarlier(all);
        return List.copyOf(all);
    }

    private void addEarlier(Set<Call> all) {
        for (Call needed : needs) {
            if (!all.contains(needed)) {
                needed.addEarlier(all);
                all.add(needed);
            }
        }
    }
}
