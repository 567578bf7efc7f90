package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.ignore.Listing.Place;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Verdict;
import java.util.ArrayList;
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
    private final Suite suite;
    private final Map<Place, Map<String, List<Case>>> byPlace = new LinkedHashMap<>();
    private final Map<String, List<Case>> byPart = new HashMap<>();
    private final Map<String, Verdict> verdicts = new HashMap<>();
    /** An endpoint's breaks after its first. */
    private final Map<String, List<Verdict>> further = new HashMap<>();

    RunIndex(RunResult result) {
        suite = result.suite();
        for (Verdict verdict : result.verdicts()) {
            String id = verdict.testCase().listedId();
            if (verdicts.putIfAbsent(id, verdict) != null) {
                further.computeIfAbsent(id, unused -> new ArrayList<>()).add(verdict);
            }
        }
    }

    Set<Place> places() {
        return byPlace().keySet();
    }

    Set<String> texts(Place place) {
        return byPlace().getOrDefault(place, Map.of()).keySet();
    }

    /** The cases that one exact text names: none if it is stale, and several if the suite repeats it. */
    List<Case> cases(Place place, String text) {
        return byPlace().getOrDefault(place, Map.of()).getOrDefault(text, List.of());
    }

    /** The cases that a pattern may cover. Trying each of many globs on every case would take quadratic time. */
    List<Case> candidates(Listing.Selector selector) {
        if (byPart.isEmpty() && !selector.plainParts().isEmpty()) {
            for (Case testCase : suite.cases()) {
                for (String part : new HashSet<>(List.of(testCase.id().split("/", -1)))) {
                    byPart.computeIfAbsent(part, unused -> new ArrayList<>(1)).add(testCase);
                }
            }
        }
        return selector.plainParts().stream()
                .map(part -> byPart.getOrDefault(part, List.of()))
                .min(Comparator.comparingInt(List::size))
                .orElse(suite.cases());
    }

    /** Whether the implementation did right, whatever the list that the run used made of that. */
    boolean passed(String id) {
        Verdict verdict = verdicts.get(id);
        return verdict != null && verdict.status() != Status.SKIPPED && verdict.finding() == null;
    }

    @Nullable
    Verdict verdict(String id) {
        return verdicts.get(id);
    }

    /** Whether the case was run, and either passed or failed in a way that is not the selector's. */
    boolean hasNoUseFor(Listing.Selector selector, String id) {
        Verdict verdict = verdicts.get(id);
        return passed(id)
                || (verdict != null
                        && !verdict.untested()
                        && verdict.finding() != null
                        && !selector.admits(verdict.symptom())
                        && further.getOrDefault(id, List.of()).stream()
                                .noneMatch(other -> selector.admits(other.symptom())));
    }

    /** Made on first use, since a list of nothing but rules has no need of it. */
    private Map<Place, Map<String, List<Case>>> byPlace() {
        if (byPlace.isEmpty()) {
            for (Case testCase : suite.cases()) {
                byPlace.computeIfAbsent(Place.of(testCase), place -> new LinkedHashMap<>())
                        .computeIfAbsent(testCase.text(), text -> new ArrayList<>(1))
                        .add(testCase);
            }
        }
        return byPlace;
    }
}
