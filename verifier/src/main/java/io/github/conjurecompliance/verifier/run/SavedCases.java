package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Controls;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.CaseDefinition;
import io.github.conjurecompliance.verifier.model.CaseGroup;
import io.github.conjurecompliance.verifier.model.Label;
import io.github.conjurecompliance.verifier.model.MessageChanges;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Section;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.verifier.setup.ValueSources;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes an ordinary suite of the random cases that did not pass. */
final class SavedCases {
    private static final int WITNESSES = 2;

    private SavedCases() {}

    /** Null if there is none. Those that the ignore list or a baseline excuses are known already. */
    static @Nullable Suite of(RunResult result) {
        Suite suite = result.suite();
        List<Verdict> failing = result.verdicts().stream()
                .filter(verdict -> verdict.testCase().isExplored()
                        && !verdict.untested()
                        && verdict.finding() != null
                        && verdict.status() != Status.IGNORED)
                .toList();
        if (failing.isEmpty()) {
            return null;
        }
        List<CaseDefinition> cases = Stream.of(
                        suite.testsApplication() ? setUpCalls(suite) : Stream.<CaseDefinition>empty(),
                        Stream.of(Side.values()).flatMap(side -> witness(suite, side, failing)),
                        failing.stream()
                                .map(verdict -> ordinary(verdict.testCase(), requireNonNull(verdict.symptom()))))
                .flatMap(Function.identity())
                .distinct()
                .sorted(Comparator.comparing((CaseDefinition definition) ->
                                definition.group().side())
                        .thenComparing(CaseDefinition::kind))
                .toList();
        Suite.Application application =
                new Suite.Application(suite.header().application().realValues(), List.of());
        return new Suite(
                new Suite.Header(suite.name(), null, true, List.of(), Suite.Origin.FILE, application),
                suite.ir(),
                suite.irSource(),
                cases,
                SuiteWriter::write);
    }

    /** A run has to show that the implementation works, which failing cases cannot. */
    private static Stream<CaseDefinition> witness(Suite suite, Side side, List<Verdict> failing) {
        Set<String> troubled = failing.stream()
                .filter(verdict -> verdict.testCase().side() == side)
                .map(verdict -> verdict.testCase().endpointKey())
                .collect(Collectors.toSet());
        Controls controls = new Controls(suite, side);
        return suite.cases(side).stream()
                .filter(testCase -> !troubled.isEmpty() && !testCase.isExplored())
                .sorted(Comparator.comparing(testCase -> !troubled.contains(testCase.endpointKey())))
                .filter(controls::showsThatItWorks)
                .limit(WITNESSES)
                .map(Case::definition);
    }

    /** The first case of each endpoint that yields a real value, which is its set-up call. */
    private static Stream<CaseDefinition> setUpCalls(Suite suite) {
        Set<Endpoint> sources = new HashSet<>(new ValueSources(suite.ir())
                .endpointsFor(suite.header().application().realValues()));
        return suite.cases(Side.SERVER).stream()
                .filter(testCase ->
                        testCase.section().equals(Section.APPLICATION) && sources.remove(testCase.endpoint()))
                .map(Case::definition);
    }

    private static CaseDefinition ordinary(Case drawn, Symptom symptom) {
        CaseDefinition definition = drawn.definition();
        CaseGroup group = definition.group();
        MessageChanges changes = definition.call().changes();
        // Only a bare text is sent back, and there the text null stands for a 204.
        String text =
                group.confirm() == null || changes == null || "null".equals(changes.body()) ? null : changes.body();
        Section section = drawn.isForApplication()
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
