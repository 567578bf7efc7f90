package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.run.TestSet;
import io.github.conjurecompliance.wire.fixtures.Irs;
import java.time.Duration;
import java.util.List;

/** A comparison of two APIs, each given in the lines of {@link Irs}. */
final class Comparisons {
    private Comparisons() {}

    static RunResult of(String before, String after) {
        return of(before, after, IgnoreList.none(), false);
    }

    static RunResult of(String before, String after, IgnoreList list, boolean strict) {
        return of(Source.of("old.json", Irs.text(before)), Source.of("new.json", Irs.text(after)), list, strict);
    }

    static RunResult of(Source before, Source after, IgnoreList list, boolean strict) {
        TestSet tests = Breaking.tests(before, after);
        try (Runner runner = new Runner(new RunConfig(tests, list, strict, Duration.ZERO))) {
            tests.tests().forEach(runner::verify);
            return runner.result();
        }
    }

    static List<String> symptoms(RunResult result) {
        return Verdict.bySymptom(result.verdicts()).keySet().stream()
                .map(Symptom::id)
                .sorted()
                .toList();
    }
}
