package io.github.conjurecompliance.verifier.source.suite;

import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.wire.rule.Level;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The valid steps that can show that a client or an echo server works. Each is a selected case, or the control of one. */
final class LivenessSteps {
    private static final int FROM_THE_SAME_ENDPOINT = 3;

    private final List<Case> selected;
    private final boolean isPartial;
    private @Nullable Boolean anyReturnsAValue;

    LivenessSteps(List<Case> selected, boolean isPartial) {
        this.selected = selected;
        this.isPartial = isPartial;
    }

    /** Those nearest to the given step come first. The stream is lazy. */
    Stream<Step> near(Step first) {
        Map<String, List<Case>> groups = selected.stream()
                .collect(Collectors.groupingBy(
                        testCase -> testCase.endpoint().qualifiedName(), LinkedHashMap::new, Collectors.toList()));
        Stream<Supplier<Stream<Step>>> rounds = Stream.of(
                () -> ControlSteps.nearest(first).limit(first.isValid() ? 0 : 1),
                () -> valid(groups.getOrDefault(first.endpoint().qualifiedName(), List.of()))
                        .limit(FROM_THE_SAME_ENDPOINT),
                () -> groups.values().stream()
                        .flatMap(cases ->
                                valid(cases).filter(this::showsThatItWorks).limit(1)),
                () -> valid(selected),
                () -> groups.values().stream()
                        .flatMap(cases -> Stream.ofNullable(cases.get(0).step()))
                        .flatMap(ControlSteps::nearest));
        return rounds.flatMap(Supplier::get).filter(this::showsThatItWorks);
    }

    /** The step needs a value in its response, because even a broken server can answer 204. That is waived if no selected case has one. */
    boolean showsThatItWorks(Step step) {
        if (anyReturnsAValue == null) {
            anyReturnsAValue = valid(selected)
                            .anyMatch(each ->
                                    each.carriesAResult() && each.expected().level() == Level.MUST)
                    || (isPartial
                            && selected.stream()
                                    .filter(each -> each.kind() == Kind.NEGATIVE)
                                    .flatMap(each -> each.runnableStep().stream())
                                    .flatMap(each -> ControlSteps.nearest(each).limit(1))
                                    .anyMatch(Step::carriesAResult));
        }
        return anyReturnsAValue ? step.carriesAResult() : step.canBeControl();
    }

    private static Stream<Step> valid(List<Case> cases) {
        return cases.stream().flatMap(testCase -> testCase.validStep().stream());
    }
}
