package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.result.SourceLine;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.RunContext;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tests that an endpoint or a stored type works across two versions of an API. It needs no implementation, and gives a
 * verdict for each break.
 *
 * @param index its position among the source's tests
 * @param listedId the one id by which an ignore list names all of its breaks
 * @param shown the break that this test's verdict is about, once it has one
 * @param number the number of that verdict, counted from 1
 */
record CompatibilityTest(
        int index,
        String listedId,
        Breaking source,
        ComparedItem subject,
        @Nullable BreakReport shown,
        int number) implements ComplianceTest {
    /** The name of the test of an API's errors, if the API has no endpoint. */
    static final String ERRORS = "errors";

    /**
     * What a test compares.
     *
     * @param route null unless the subject is an endpoint
     * @param isNew whether the old version lacks it
     */
    record ComparedItem(
            String name,
            Endpoint endpoint,
            @Nullable String route,
            boolean isNew,
            SourceLine location,
            Supplier<List<BreakReport>> breaks) {}

    /** Breaks with equal keys are repeats of each other. The summary depends on each part of the key. */
    private record BreakKey(
            Symptom symptom,
            Level level,
            boolean bothWays,
            @Nullable IgnoreEntry entry) {}

    /** For each break of a run, the ids of the tests that show an example of it. */
    private static final class ShownExamples {
        final Map<BreakKey, List<String>> byBreak = new HashMap<>();
    }

    static CompatibilityTest of(int index, Breaking source, ComparedItem subject) {
        String id = Side.SERVER.label() + "/" + CaseIds.BREAKING + "/" + CaseIds.part(subject.name()) + "/compatible";
        return new CompatibilityTest(index, id, source, subject, null, 1);
    }

    /** If types refer to each other, every change affects every endpoint, so the repeats and their examples are limited. */
    @Override
    public List<Verdict> run(RunContext run) {
        long start = System.nanoTime();
        Verdicts verdicts = run.verdicts();
        Map<BreakKey, List<String>> examples = run.shared(ShownExamples.class, ShownExamples::new).byBreak;
        List<Map.Entry<BreakKey, BreakReport>> breaks = new ArrayList<>();
        for (BreakReport each : source.breaks(this)) {
            breaks.add(Map.entry(
                    new BreakKey(
                            each.symptom(), each.level(), each.reverse() != null, verdicts.entry(this, each.symptom())),
                    each));
        }
        breaks.sort(Map.Entry.comparingByKey(
                Comparator.comparing((BreakKey key) -> key.entry() != null).thenComparing(BreakKey::level)));
        List<Verdict> found = new ArrayList<>();
        for (Map.Entry<BreakKey, BreakReport> each : breaks) {
            List<String> shownBy = examples.computeIfAbsent(each.getKey(), key -> new ArrayList<>());
            if (shownBy.isEmpty() || found.size() < Limits.BREAKS_PER_ENDPOINT) {
                BreakReport report = each.getValue();
                boolean hasExample = shownBy.size() < Limits.EXAMPLES_PER_BREAK;
                BreakReport.Example example =
                        hasExample ? report.show(subject.route()) : report.referTo(shownBy.get(0));
                if (hasExample) {
                    shownBy.add(listedId());
                }
                found.add(verdicts.of(
                        new CompatibilityTest(index, listedId, source, subject, report, 1),
                        example.finding(),
                        example.exchange(),
                        null,
                        Duration.ofNanos(System.nanoTime() - start)));
                start = System.nanoTime();
            }
        }
        return found.isEmpty()
                ? List.of(verdicts.of(this, null, List.of(), null, Duration.ofNanos(System.nanoTime() - start)))
                : Verdicts.numbered(
                        found,
                        (verdict, position) -> new CompatibilityTest(
                                index,
                                listedId,
                                source,
                                subject,
                                ((CompatibilityTest) verdict.test()).shown,
                                position));
    }

    @Override
    public String endpointKey() {
        return subject.name();
    }

    @Override
    public Endpoint endpoint() {
        return subject.endpoint();
    }

    @Override
    public String location() {
        Edit edit = shown == null ? null : shown.description().edit();
        return (edit == null ? subject.location() : edit.location()).toString();
    }

    @Override
    public String id() {
        return number == 1 ? listedId() : parent().idOfVerdict(number);
    }

    @Override
    public TestInfo parent() {
        return new CompatibilityTest(index, listedId, source, subject, null, 1);
    }

    @Override
    public String title() {
        String title = subject.name().equals(ERRORS)
                ? "the errors are compatible"
                : Objects.requireNonNullElse(subject.route(), subject.name()) + " is compatible";
        return Texts.cut(Texts.oneLine(title), 100);
    }

    @Override
    public Side side() {
        return Side.SERVER;
    }

    @Override
    public String section() {
        return CaseIds.BREAKING;
    }

    @Override
    public String topic() {
        return CaseIds.BREAKING;
    }

    @Override
    public String clause() {
        return Clause.BEHAVIOUR.number();
    }

    @Override
    public Set<TestTrait> traits() {
        return Set.of(TestTrait.API_CHANGE);
    }
}
