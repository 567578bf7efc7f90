package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Place;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A run's cases and verdicts, arranged as an ignore list names them. */
final class RunIndex {
    private final List<TestInfo> tests;
    private final Ir ir;
    private final Set<String> ids = new HashSet<>();
    private final Map<Place, Map<String, List<TestInfo>>> byPlace = new LinkedHashMap<>();
    private final Map<String, List<TestInfo>> byPart = new HashMap<>();
    private final Map<String, Verdict> verdicts = new HashMap<>();
    /** An endpoint's breaks after its first. */
    private final Map<String, List<Verdict>> further = new HashMap<>();

    /** Null unless an application was tested. */
    private final @Nullable Set<String> succeeded;

    RunIndex(RunResult result) {
        tests = Collections.unmodifiableList(result.tests().tests());
        ir = result.tests().origin().ir();
        Coverage coverage = result.coverage();
        succeeded = coverage == null ? null : Set.copyOf(coverage.succeeded());
        for (Verdict verdict : result.verdicts()) {
            String id = verdict.test().listedId();
            if (verdicts.putIfAbsent(id, verdict) != null) {
                further.computeIfAbsent(id, unused -> new ArrayList<>()).add(verdict);
            }
        }
    }

    boolean hasTest(String id) {
        if (ids.isEmpty()) {
            tests.forEach(test -> ids.add(test.id()));
        }
        return ids.contains(id);
    }

    Set<Place> places() {
        return byPlace().keySet();
    }

    Set<String> texts(Place place) {
        return byPlace().getOrDefault(place, Map.of()).keySet();
    }

    /** The cases that one exact text names: none if it is stale, and several if the suite repeats it. */
    List<TestInfo> cases(Place place, String text) {
        return byPlace().getOrDefault(place, Map.of()).getOrDefault(text, List.of());
    }

    /** The cases that a pattern may cover. Trying each of many globs on every case would take quadratic time. */
    List<TestInfo> candidates(IgnoreFile.Selector selector) {
        if (byPart.isEmpty() && !selector.plainParts().isEmpty()) {
            for (TestInfo test : tests) {
                for (String part : test.id().split("/", -1)) {
                    List<TestInfo> withPart = byPart.computeIfAbsent(part, unused -> new ArrayList<>(1));
                    // An id may have a part twice.
                    if (withPart.isEmpty() || withPart.get(withPart.size() - 1) != test) {
                        withPart.add(test);
                    }
                }
            }
        }
        return selector.plainParts().stream()
                .map(part -> byPart.getOrDefault(part, List.of()))
                .min(Comparator.comparingInt(List::size))
                .orElse(tests);
    }

    /** Whether the implementation passed, regardless of the ignore list. */
    boolean passed(String id) {
        Verdict verdict = verdicts.get(id);
        return verdict != null && verdict.status() != Status.SKIPPED && verdict.finding() == null;
    }

    @Nullable
    Verdict verdict(String id) {
        return verdicts.get(id);
    }

    /** Whether the case passed, or was tested and failed with a symptom that the selector does not name. */
    boolean hasNoUseFor(IgnoreFile.Selector selector, String id) {
        Verdict verdict = verdicts.get(id);
        return passed(id)
                || (verdict != null
                        && isTested(verdict.test())
                        && !selector.admits(verdict.symptom())
                        && further.getOrDefault(id, List.of()).stream()
                                .noneMatch(other -> selector.admits(other.symptom())));
    }

    /** An endpoint that never succeeded is not tested, because its first bug may hide others. */
    boolean isTested(TestInfo test) {
        Verdict verdict = verdicts.get(test.listedId());
        return verdict != null
                && verdict.status() != Status.SKIPPED
                && !verdict.untested()
                && (succeeded == null
                        || !test.has(TestTrait.APPLICATION)
                        || succeeded.contains(test.endpoint().qualifiedName()));
    }

    /** Whether the pattern excuses the case, or the case was not tested and could have a symptom of the pattern. */
    boolean mayNeed(IgnoreFile.Selector pattern, TestInfo test) {
        Verdict verdict = verdicts.get(test.listedId());
        if (isTested(test)) {
            return !hasNoUseFor(pattern, test.listedId());
        } else if (verdict == null || verdict.untested() || pattern.symptoms().isEmpty()) {
            return true;
        }
        return pattern.admits(verdict.symptom())
                || pattern.symptoms().stream()
                        .anyMatch(symptom -> verdict.test().mayHide(verdict, symptom.text()));
    }

    /** Whether the glob is for an endpoint that the IR has, and for which no case could be derived. */
    boolean isLeftOut(IgnoreFile.Selector glob) {
        List<String> parts = glob.plainParts();
        return tests.get(0).has(TestTrait.DERIVED)
                && ir.endpoints().stream()
                        .map(Endpoint::qualifiedName)
                        .filter(name -> parts.contains(CaseIds.part(name)))
                        .anyMatch(name -> places().stream()
                                .noneMatch(place -> place.side() == glob.side()
                                        && place.endpoint().equals(name)));
    }

    /** Built on first use, because a list that has only rules does not need it. */
    private Map<Place, Map<String, List<TestInfo>>> byPlace() {
        if (byPlace.isEmpty()) {
            for (TestInfo test : tests) {
                byPlace.computeIfAbsent(Place.of(test), place -> new LinkedHashMap<>())
                        .computeIfAbsent(test.listedText(), text -> new ArrayList<>(1))
                        .add(test);
            }
        }
        return byPlace;
    }
}
