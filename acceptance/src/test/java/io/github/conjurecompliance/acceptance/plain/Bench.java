package io.github.conjurecompliance.acceptance.plain;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.EchoServices;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.deployment.RateLimit;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.BundledSuite;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.generate.GeneratedSuite;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.reflect.Echoes;
import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.run.ServerAccess;
import io.github.conjurecompliance.verifier.run.TestSet;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.source.derive.Derivation;
import io.github.conjurecompliance.verifier.source.explore.ExploreSource;
import io.github.conjurecompliance.verifier.source.explore.Explorer;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.verifier.symptom.KnownBug;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.rule.Side;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Runs a suite under {@code strict}, a case at a time. This is the one class here that reaches past the public API:
 * the catalogues make a thousand runs, and each has to stop at its first failure.
 */
final class Bench {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    // witchcraft has only HTTPS, and signs its own certificate.
    private static final ServerAccess ANY_CERTIFICATE =
            new ServerAccess(false, null, null, Headers.NONE, new Trust(null, true), Map.of(), RateLimit.NONE);

    /** One case's verdict. The text is what a user would read. */
    record Result(
            String id,
            String topic,
            boolean negative,
            String status,
            boolean untested,
            Symptom found,
            String title,
            String text,
            Set<String> runtimes) {
        String symptom() {
            return found == null ? null : found.id();
        }

        boolean isExcusedBy(String baseline) {
            return Baseline.named(baseline).stream().anyMatch(each -> each.has(each.side(), found));
        }

        /** Whether the baseline has a line for the symptom, whatever its conditions. */
        boolean hasSymptomOf(String baseline) {
            return symptom() != null && symptomsOf(baseline).contains(symptom());
        }

        boolean failed() {
            return status.equals("failed");
        }

        boolean passed() {
            return status.equals("passed");
        }
    }

    private final Suite suite;
    private final TestSet tests;
    private final Api api;

    private final Predicate<String> ids;
    private IgnoreList list = IgnoreList.none();

    private Bench(Suite suite, Path ir) {
        this(suite, TestChoice.testsOf(suite), Api.read(ir), id -> true);
    }

    private Bench(Suite suite, TestSet tests, Api api, Predicate<String> ids) {
        this.tests = tests;
        this.suite = suite;
        this.api = api;
        this.ids = ids;
    }

    Bench only(String id) {
        return only(id::equals);
    }

    Bench only(Predicate<String> wanted) {
        return new Bench(suite, tests, api, wanted);
    }

    Bench excusing(String baseline) {
        Bench bench = new Bench(suite, tests, api, ids);
        bench.list = list.with(Baseline.named(baseline));
        return bench;
    }

    EchoServices echoes() {
        return Echoes.forIr(suite.ir());
    }

    static Bench bundled() {
        return new Bench(SuiteReader.bundled(), Inputs.bundledIr());
    }

    static Bench of(Path cases, Path ir) {
        return new Bench(SuiteReader.read(Source.file(cases), Source.file(ir)), ir);
    }

    static Bench derivedFrom(Path ir) {
        Source source = Source.file(ir);
        return new Bench(Derivation.derive(source, DeriveOptions.DEFAULTS, Set.of(Side.CLIENT)), ir);
    }

    static Bench ofApplication(Path ir, String baseline) {
        return new Bench(Derivation.derive(Source.file(ir), DeriveOptions.DEFAULTS, Set.of(Side.SERVER)), ir)
                .excusing(baseline);
    }

    static Bench shapes() {
        return new Bench(BundledSuite.SHAPES.load(), Inputs.root().resolve(BundledSuite.SHAPES.irFile()));
    }

    static Bench generated(long seed) {
        Suite suite = new GeneratedSuite(seed).load();
        return new Bench(
                suite, TestChoice.testsOf(suite), Api.parse(suite.irSource().text()), id -> true);
    }

    /** The fixed cases are turned off. */
    Bench exploring(int count, long seed) {
        return new Bench(
                suite,
                TestChoice.testsOf(
                        suite,
                        new ExploreSource(
                                suite, Explorer.of(suite, count, DeriveOptions.ofSeed(seed), Set.of(Side.values())))),
                api,
                id -> id.contains("/explore/"));
    }

    static Bench referenceForClients() {
        return of(
                Inputs.reference("verification-server-test-cases.json"),
                Inputs.reference("verification-server-api.conjure.json"));
    }

    static Bench referenceForServers() {
        return of(
                Inputs.reference("verification-client-test-cases.json"),
                Inputs.reference("verification-client-api.conjure.json"));
    }

    /** The results come lazily, so a question that has its answer runs no more cases. */
    <T> T client(Function<Api, ClientAdapter> client, Predicate<String> topics, Function<Stream<Result>, T> question) {
        return clientAt(baseUri -> client.apply(api), topics, question);
    }

    <T> T clientAt(
            Function<URI, ClientAdapter> client, Predicate<String> topics, Function<Stream<Result>, T> question) {
        try (ServerHandle handle = ServerHandle.embedded(suite);
                Runner runner = runner().client(handle, () -> client.apply(handle.baseUri()))) {
            return question.apply(results(runner, Side.CLIENT, topics));
        }
    }

    <T> T server(Function<Api, RunningServer> server, Predicate<String> topics, Function<Stream<Result>, T> question) {
        try (Runner runner = runner().server(ANY_CERTIFICATE, tests.tests(Side.SERVER), () -> server.apply(api)
                .disposable())) {
            return question.apply(results(runner, Side.SERVER, topics));
        }
    }

    static boolean isForClients(String baseline) {
        return Baseline.named(baseline).iterator().next().side() == Side.CLIENT;
    }

    static List<String> symptomsOf(String baseline) {
        return Baseline.named(baseline).stream()
                .flatMap(each -> each.knownBugs().stream())
                .map(KnownBug::symptomId)
                .toList();
    }

    static Set<String> knownSymptoms() {
        return Symptoms.byId().keySet();
    }

    static Optional<Result> firstFailure(Stream<Result> results) {
        return results.filter(Result::failed).findFirst();
    }

    private Runner runner() {
        return new Runner(new RunConfig(tests, list, true, TIMEOUT));
    }

    private Stream<Result> results(Runner runner, Side side, Predicate<String> topics) {
        return tests.tests(side).stream()
                .filter(testCase -> topics.test(testCase.topic()) && ids.test(testCase.id()))
                .map(runner::verify)
                .map(verdict -> new Result(
                        verdict.test().id(),
                        verdict.test().topic(),
                        verdict.test().kind() == Kind.NEGATIVE,
                        verdict.status().label(),
                        verdict.untested(),
                        verdict.symptom(),
                        verdict.test() instanceof CaseTest test
                                ? test.testCase().definition().label().title()
                                : verdict.test().title(),
                        verdict.status() == Status.FAILED ? VerdictText.of(verdict, null) : verdict.headline(),
                        verdict.runtimes()));
    }
}
