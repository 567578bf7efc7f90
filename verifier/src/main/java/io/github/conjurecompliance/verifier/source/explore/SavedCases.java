package io.github.conjurecompliance.verifier.source.explore;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.resource.GivenValues;
import io.github.conjurecompliance.verifier.resource.Links;
import io.github.conjurecompliance.verifier.resource.Operations;
import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.scenario.MessageChanges;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.CaseDefinition;
import io.github.conjurecompliance.verifier.suite.CaseGroup;
import io.github.conjurecompliance.verifier.suite.Label;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.secret.SecretValues;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes an ordinary suite of the random cases that did not pass. */
final class SavedCases {
    private static final int VALID_CASES = 2;

    private SavedCases() {}

    /** Null if there is none. Those that the ignore list or a baseline excuses are known already. */
    static @Nullable Suite of(Suite suite, RunResult result) {
        List<Verdict> failing = result.verdicts().stream()
                .filter(verdict -> verdict.test() instanceof RandomCase random
                        && !verdict.untested()
                        && verdict.finding() != null
                        && verdict.status() != Status.IGNORED
                        && !hasSecret(random.testCase()))
                .toList();

        if (failing.isEmpty()) {
            return null;
        }
        List<CaseDefinition> cases = Stream.of(
                        suite.testsApplication() ? setUpCalls(suite) : Stream.<CaseDefinition>empty(),
                        Stream.of(Side.values()).flatMap(side -> validCases(suite, side, failing)),
                        failing.stream()
                                .map(verdict -> ordinary(
                                        ((RandomCase) verdict.test()).testCase(), requireNonNull(verdict.symptom()))))
                .flatMap(Function.identity())
                .distinct()
                .sorted(Comparator.comparing((CaseDefinition definition) ->
                                definition.group().side())
                        .thenComparing(CaseDefinition::kind))
                .toList();
        Suite.Application whole = suite.header().application();
        Map<String, String> samples = new TreeMap<>(whole.given().samples());
        samples.values().removeIf(suite.secrets()::occurIn);
        Suite.Application application = new Suite.Application(
                whole.realValues(),
                whole.sampledTypes(),
                new GivenValues(samples, whole.given().sources()),
                false,
                whole.usesPlausibleValues(),
                List.of());
        return new Suite(
                new Suite.Header(suite.name(), null, true, false, List.of(), Suite.Origin.FILE, application, List.of()),
                suite.ir(),
                suite.irSource(),
                cases,
                SuiteWriter::write);
    }

    /** A run has to show that the implementation works, which failing cases cannot. */
    private static Stream<CaseDefinition> validCases(Suite suite, Side side, List<Verdict> failing) {
        Set<String> failingEndpoints = failing.stream()
                .filter(verdict -> verdict.test().side() == side)
                .map(verdict -> verdict.test().endpointKey())
                .collect(Collectors.toSet());
        List<Case> valid = failingEndpoints.isEmpty()
                ? List.of()
                : suite.cases(side).stream()
                        .filter(testCase -> testCase.validStep().isPresent() && !hasSecret(testCase))
                        .toList();
        // Even a broken server can answer 204, so cases with a result come first.
        return valid.stream()
                .sorted(Comparator.comparing((Case testCase) ->
                                !testCase.validStep().orElseThrow().carriesAResult())
                        .thenComparing(testCase -> !failingEndpoints.contains(testCase.endpointKey())))
                .limit(VALID_CASES)
                .map(Case::definition);
    }

    /** The first case of each endpoint that gives an id, reads a resource or deletes one. A run makes its set-up and clean-up calls of these. */
    private static Stream<CaseDefinition> setUpCalls(Suite suite) {
        Links links = suite.header().application().links(suite.ir());
        Operations operations = new Operations(suite.ir(), links, suite.ir().endpoints());
        Set<Endpoint> wanted = Stream.concat(
                        links.creatable().stream(),
                        suite.ir().endpoints().stream().flatMap(endpoint -> operations.resourcesOf(endpoint).stream()))
                .distinct()
                .flatMap(resource -> Stream.of(
                                Stream.concat(resource.creators().stream(), resource.finders().stream())
                                        .map(Resource.Producer::endpoint),
                                Stream.ofNullable(operations.reader(resource)),
                                operations.removers(resource).stream())
                        .flatMap(Function.identity()))
                .collect(Collectors.toCollection(HashSet::new));
        return suite.cases(Side.SERVER).stream()
                .filter(testCase -> testCase.section().isForApplication()
                        && !hasSecret(testCase)
                        && wanted.remove(testCase.endpoint()))
                .map(Case::definition);
    }

    /** The file is made to be committed, and a case with a mask in it would be another case. */
    private static boolean hasSecret(Case testCase) {
        SecretValues secrets = testCase.suite().secrets();
        MessageChanges changes = testCase.definition().call().changes();
        return secrets.occurIn(SuiteWriter.entry(testCase.definition()).toString())
                || (changes != null
                        && changes.bytes() != null
                        && secrets.occurIn(changes.bytes().decode(ISO_8859_1)));
    }

    private static CaseDefinition ordinary(Case random, Symptom symptom) {
        CaseDefinition definition = random.definition();
        CaseGroup group = definition.group();
        MessageChanges changes = definition.call().changes();
        // Only a bare text is sent back, and there the text null stands for a 204.
        String text =
                group.confirm() == null || changes == null || "null".equals(changes.body()) ? null : changes.body();
        Section section = random.suite().receiver(random.side()) == Receiver.APPLICATION
                ? Section.APPLICATION
                : text != null
                        ? SuiteWriter.BARE_TEXTS
                        : group.side() == Side.CLIENT ? Section.RESPONSES : Section.REQUESTS;
        Label label = new Label(symptom.id(), definition.label().title(), null, null, null, Set.of(), null);
        return new CaseDefinition(
                new CaseGroup(group.side(), section, group.endpointKey(), group.endpoint()),
                definition.kind(),
                label,
                definition.call(),
                text,
                definition.file(),
                0);
    }
}
