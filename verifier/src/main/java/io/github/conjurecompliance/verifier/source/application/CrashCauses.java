package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.source.MessageTest;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.value.Value;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the cause of a 500 where that lies in the state of the application or in all of a request's kind, and not in one value. */
final class CrashCauses {
    /** A server is reported as failing on any invalid input if this many kinds of invalid request crash it. Twice as many are tried. */
    private static final int KINDS = 4;

    private final ApplicationRun run;
    private final Api api;
    private final BiFunction<ServerStep, SendOptions, Call> send;
    private final Map<String, Boolean> failsOnAnyInput = new HashMap<>();

    CrashCauses(ApplicationRun run, BiFunction<ServerStep, SendOptions, Call> send) {
        this.run = run;
        this.api = run.api;
        this.send = send;
    }

    /** Null if the usual search among the values has to find the cause. */
    @Nullable
    Finding of(Call call) {
        Finding finding = call.attempt.finding();
        if (finding == null || !call.hasCrashed() || !call.attempt.isAnswered()) {
            return null;
        }
        Adjustments learnt = run.adjustments(call.endpoint());
        Map<String, Value> arguments = call.arguments();
        List<PlainRequests.Member> absent = !learnt.crashesWithout() || !call.step.isValid()
                ? List.of()
                : learnt.needed().stream()
                        .filter(member -> Value.isEmpty(member.in(arguments)))
                        .toList();
        if (!absent.isEmpty()) {
            boolean isCollection = !absent.get(0).in(arguments).equals(Value.ABSENT);
            return finding.showing(Symptoms.ofInternalErrorWithout(isCollection))
                    .with(
                            "cause",
                            absent.stream().map(PlainRequests.Member::name).collect(Collectors.joining(" or "))
                                    + (isCollection ? " was empty" : " was absent"));
        }
        String repeated = repeatedText(call);
        if (repeated != null) {
            return finding.showing(SimpleSymptom.INTERNAL_ERROR_ON_REPEATED_VALUE.symptom())
                    .with("cause", "the same " + repeated + " had been sent before");
        }
        return !call.step.isValid() && !isAboutToken(call.step) && failsOnAnyInput(call.endpoint())
                ? finding.showing(SimpleSymptom.SERVER_ERROR_ON_ANY_INVALID_INPUT.symptom())
                : null;
    }

    /** The name of a slot whose text a resource of the run still has, if the request works with another text there. */
    private @Nullable String repeatedText(Call call) {
        Set<List<String>> taken = run.created.newestFirst().stream()
                .filter(earlier -> earlier != call && earlier.endpoint().equals(call.endpoint()))
                .flatMap(this::texts)
                .collect(Collectors.toSet());
        return texts(call)
                .filter(taken::contains)
                .limit(KINDS)
                .filter(text -> {
                    ServerStep renamed = call.step.withRequest(api.values.replace(
                            call.endpoint(),
                            call.step.request(),
                            (slot, json) -> slot.key().equals(text.get(0)) && json.is(Node.Kind.STRING)
                                    ? Node.string(Plain.write(PlausibleValues.newName(api.ir, slot)
                                                    .make(0))
                                            + json.text())
                                    : null));
                    Call again = send.apply(renamed, SendOptions.ORDINARY.as(SendOptions.Purpose.TO_BE_REFUSED));
                    return again.wasSent() && !again.hasCrashed();
                })
                .map(text -> text.get(1))
                .findFirst()
                .orElse(null);
    }

    private Stream<List<String>> texts(Call call) {
        return api.values.in(call.endpoint(), call.request()).stream()
                .filter(value -> value.slot().isInBody()
                        && api.ir.present(value.slot().type()) == Type.Primitive.STRING
                        && api.links.of(value.slot()) == null)
                .map(value -> List.of(
                        value.slot().key(), value.slot().name(), value.json().toString()));
    }

    /** The endpoint's own invalid cases come first. One that has few is judged together with the other selected endpoints. */
    private boolean failsOnAnyInput(Endpoint endpoint) {
        Boolean known = failsOnAnyInput.get(endpoint.qualifiedName());
        if (known == null) {
            Set<Rule> rules = EnumSet.noneOf(Rule.class);
            List<ServerStep> kinds = Stream.<MessageTest>concat(
                            api.suite.casesOf(Side.SERVER, endpoint).map(CaseTest::new), run.selected.tests())
                    .filter(test -> test.kind() == Kind.NEGATIVE && test.level() == Level.MUST)
                    .flatMap(test -> test.knownStep().stream())
                    .map(ServerStep.class::cast)
                    .filter(step -> !isAboutToken(step)
                            && run.policy.allows(step)
                            && rules.add(reason(step).rule()))
                    .limit(2 * KINDS)
                    .toList();
            ServerStep plain = api.requests.smallest(endpoint);
            known = kinds.stream()
                                    .filter(step -> send.apply(step, SendOptions.ORDINARY)
                                            .hasCrashed())
                                    .limit(KINDS)
                                    .count()
                            == KINDS
                    && plain != null
                    && !send.apply(plain, SendOptions.ORDINARY).hasCrashed();
            failsOnAnyInput.put(endpoint.qualifiedName(), known);
        }
        return known;
    }

    private static boolean isAboutToken(ServerStep step) {
        return Set.of(Rule.MISSING_TOKEN, Rule.MALFORMED_TOKEN)
                .contains(reason(step).rule());
    }

    private static Violation reason(ServerStep invalid) {
        return ((Expectation.Rejects) invalid.expected().outcome()).reason();
    }
}
