package io.github.conjurecompliance.verifier.breaking;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.wire.fixtures.Irs;
import java.time.Duration;
import java.util.List;

/** A comparison of two APIs, each given in the lines of {@link Irs}. */
final class Compared {
    private Compared() {}

    static RunResult of(String before, String after) {
        return of(before, after, IgnoreList.none(), false);
    }

    static RunResult of(String before, String after, IgnoreList list, boolean strict) {
        return of(Source.of("old.json", Irs.text(before)), Source.of("new.json", Irs.text(after)), list, strict);
    }

    static RunResult of(Source before, Source after, IgnoreList list, boolean strict) {
        Suite suite = Breaking.suite(before, after);
        try (Runner runner = new Runner(new RunConfig(suite, list, strict, Duration.ZERO))) {
            suite.cases().forEach(runner::verify);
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
