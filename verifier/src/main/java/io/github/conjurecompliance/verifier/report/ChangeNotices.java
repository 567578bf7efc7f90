package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Says what a comparison of two versions means for a release. */
final class ChangeNotices {
    private ChangeNotices() {}

    static List<Overview.Notice> of(RunResult result) {
        if (result.suite().versions() == null) {
            return List.of();
        }
        Set<String> forOld = changes(result, Symptom.BREAKS_OLD_CLIENT);
        Set<String> forNew = changes(result, Symptom.BREAKS_NEW_CLIENT);
        forNew.removeAll(forOld);
        List<Overview.Notice> notices = new ArrayList<>();
        notices.add(new Overview.Notice(
                "Old clients",
                forOld.isEmpty()
                        ? "No change breaks them."
                        : "Broken by " + Texts.count(forOld.size(), "change") + "."));
        if (!forNew.isEmpty()) {
            notices.add(new Overview.Notice(
                    "Rollout",
                    "Deploy the servers first, because of " + Texts.count(forNew.size(), "change")
                            + " that new clients need."));
        }
        return notices;
    }

    private static Set<String> changes(RunResult result, String direction) {
        return Verdict.bySymptom(result.verdicts()).keySet().stream()
                .map(Symptom::id)
                .filter(id -> id.startsWith(direction))
                .map(id -> id.substring(direction.length()))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
