package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Verdicts;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Explorer;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Runs an endpoint's random cases, and shrinks the first failure of each symptom. */
final class Search {
    private static final int MOST_STEPS = 300;
    private static final int MOST_TIME_OUTS = 3;

    private final Function<Case, Verdict> play;

    Search(Function<Case, Verdict> play) {
        this.play = play;
    }

    /** One verdict for each symptom, the worst first and under the id of the endpoint's case; or that of the case. */
    List<Verdict> run(Case owner) {
        Map<Symptom, Verdict> found = new LinkedHashMap<>();
        Verdict clean = null;
        int timeOuts = 0;
        for (Iterator<Explorer.Drawn> draws =
                        requireNonNull(owner.suite().explorer()).draw(owner).iterator();
                draws.hasNext() && timeOuts < MOST_TIME_OUTS; ) {
            Explorer.Drawn drawn = draws.next();
            Verdict verdict = play.apply(drawn.testCase());
            Symptom symptom = verdict.symptom();
            if (symptom == null) {
                clean = clean == null || clean.status() == Status.SKIPPED ? verdict : clean;
                continue;
            }
            boolean slow = symptom.equals(SimpleSymptom.TIMES_OUT.symptom());
            timeOuts += slow ? 1 : 0;
            Verdict earlier = found.get(symptom);
            if (earlier == null || verdict.status().compareTo(earlier.status()) < 0) {
                found.put(symptom, slow || verdict.status() == Status.IGNORED ? verdict : shrunk(drawn, verdict));
            }
        }
        if (found.isEmpty()) {
            return List.of(Verdicts.renamed(clean != null ? clean : play.apply(owner), owner));
        }
        return Verdicts.numbered(owner, found.values());
    }

    private Verdict shrunk(Explorer.Drawn failing, Verdict first) {
        Verdict smallest = first;
        Set<Object> tried = new HashSet<>();
        for (Iterator<Explorer.Drawn> simpler = failing.simpler().iterator();
                simpler.hasNext() && tried.size() < MOST_STEPS; ) {
            Explorer.Drawn next = simpler.next();
            Verdict verdict = tried.add(List.of(
                            next.testCase().definition().call().args(),
                            next.testCase().message()))
                    ? play.apply(next.testCase())
                    : null;
            if (verdict != null
                    && verdict.status() == first.status()
                    && Objects.equals(verdict.symptom(), first.symptom())) {
                smallest = verdict;
                simpler = next.simpler().iterator();
            }
        }
        return smallest;
    }
}
