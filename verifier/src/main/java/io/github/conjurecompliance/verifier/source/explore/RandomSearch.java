package io.github.conjurecompliance.verifier.source.explore;

import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.run.Executor;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.value.Shrinker;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The test that runs an endpoint's random cases, and shrinks the first failure of each symptom. */
final class RandomSearch extends RandomCase {
    private static final int MOST_STEPS = 300;
    private static final int MOST_TIME_OUTS = 3;

    private final Explorer explorer;

    RandomSearch(Case plainest, Explorer explorer) {
        super(plainest, plainest.id(), null);
        this.explorer = explorer;
    }

    /** One verdict for each symptom, or one that passes. */
    @Override
    public List<Verdict> run(Executor executor, Step plainest) {
        Map<Symptom, Verdict> found = new LinkedHashMap<>();
        Verdict clean = null;
        int timeOuts = 0;
        for (Iterator<RandomMessage> messages = explorer.draw(testCase()).iterator();
                messages.hasNext() && timeOuts < MOST_TIME_OUTS; ) {
            RandomMessage message = messages.next();
            Verdict verdict = run(executor, message.testCase());
            Symptom symptom = verdict.symptom();
            if (symptom == null) {
                clean = clean == null || clean.status() == Status.SKIPPED ? verdict : clean;
                continue;
            }
            boolean slow = symptom.equals(SimpleSymptom.TIMES_OUT.symptom());
            timeOuts += slow ? 1 : 0;
            Verdict earlier = found.get(symptom);
            if (earlier == null || verdict.status().compareTo(earlier.status()) < 0) {
                found.put(
                        symptom,
                        slow || verdict.status() == Status.IGNORED ? verdict : shrunk(executor, message, verdict));
            }
        }
        if (found.isEmpty()) {
            return clean != null ? List.of(Verdicts.about(this, clean)) : super.run(executor, plainest);
        }
        return Verdicts.numbered(
                found.values(),
                (verdict, number) ->
                        new RandomCase(((RandomCase) verdict.test()).testCase(), idOfVerdict(number), this));
    }

    private Verdict run(Executor executor, Case random) {
        return executor.run(
                new RandomCase(random, random.id(), this), random.runnableStep().orElseThrow());
    }

    private Verdict shrunk(Executor executor, RandomMessage failing, Verdict first) {
        record Tried(RandomMessage message, Verdict verdict) {}
        Set<Object> sent = new HashSet<>();
        return Shrinker.shrink(
                        new Tried(failing, first),
                        current -> current.message()
                                .simpler()
                                .takeWhile(next -> sent.size() < MOST_STEPS)
                                .filter(next -> sent.add(next.content()))
                                .map(next -> new Tried(next, run(executor, next.testCase()))),
                        next -> next.verdict().status() == first.status()
                                && Objects.equals(next.verdict().symptom(), first.symptom()))
                .verdict();
    }
}
