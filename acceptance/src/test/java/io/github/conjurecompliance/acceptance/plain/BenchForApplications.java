package io.github.conjurecompliance.acceptance.plain;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.run.ServerAccess;
import io.github.conjurecompliance.verifier.run.TestSet;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.source.derive.Derivation;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.rule.Side;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Runs the tests of an application under {@code strict}, until one fails. Like {@link Bench}, it reaches past the public API for speed. */
public final class BenchForApplications {
    /** The first failure, with the text that a user would read. */
    public record Failure(String id, String symptom, String curl, String text) {}

    private final TestSet tests;
    private final Set<String> known;

    /** {@code known} are the symptoms that the application has with no bug switched on. */
    public BenchForApplications(Path ir, String... known) {
        this.known = Set.of(known);
        this.tests =
                TestChoice.testsOf(Derivation.derive(Source.file(ir), DeriveOptions.DEFAULTS, Set.of(Side.SERVER)));
    }

    /** The scenarios of the endpoint that is {@code suspect} come first, then its other tests, and then the rest in the same way. */
    public Optional<Failure> firstFailure(RunningServer server, String suspect) {
        return firstFailure(
                server,
                test -> true,
                Comparator.comparing((ComplianceTest test) ->
                                !test.endpoint().qualifiedName().endsWith(suspect))
                        .thenComparing(ComplianceTest::runsLast)
                        .thenComparing(test -> !test.topic().equals("scenarios")));
    }

    public Optional<Failure> failureOf(RunningServer server, String glob) {
        return firstFailure(
                server, test -> CaseIds.glob(glob).test(test.id()), Comparator.comparing(ComplianceTest::runsLast));
    }

    private Optional<Failure> firstFailure(
            RunningServer server, Predicate<ComplianceTest> wanted, Comparator<ComplianceTest> order) {
        List<ComplianceTest> selected =
                tests.tests().stream().filter(wanted).sorted(order).toList();
        try (Runner runner = new Runner(new RunConfig(
                tests, IgnoreList.none().with(Baseline.named("undertow")), true, Duration.ofSeconds(30)))) {
            runner.server(ServerAccess.of(true, null, Map.of(), List.of(), Trust.JVM), selected, () -> server);
            return selected.stream()
                    .flatMap(test -> Stream.concat(Stream.of(runner.verify(test)), runner.others(test).stream()))
                    .filter(verdict -> verdict.status() == Status.FAILED
                            && !known.contains(verdict.symptom().id()))
                    .findFirst()
                    .map(verdict -> new Failure(
                            verdict.test().id(),
                            verdict.symptom().id(),
                            verdict.curl(),
                            VerdictText.of(verdict, null)));
        }
    }
}
