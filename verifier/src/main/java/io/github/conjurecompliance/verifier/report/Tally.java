package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.wire.json.Node;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/** Counts of verdicts, and the score that they make. */
final class Tally {
    private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
    private int deliberate;

    void add(Verdict verdict) {
        add(
                verdict.status(),
                verdict.ignoreEntry() != null && verdict.ignoreEntry().deliberate());
    }

    void add(Status status, boolean byChoice) {
        counts.put(status, count(status) + 1);
        deliberate += status == Status.IGNORED && byChoice ? 1 : 0;
    }

    int count(Status status) {
        return counts.getOrDefault(status, 0);
    }

    /** All but the skipped cases. */
    int scored() {
        return count(Status.PASSED) + count(Status.FAILED) + count(Status.WARNED) + count(Status.IGNORED);
    }

    /** Rounded down, so that only a perfect run has 1000. */
    int permille() {
        return scored() == 0 ? 0 : (int) (1000L * count(Status.PASSED) / scored());
    }

    String score() {
        int permille = permille();
        return scored() == 0 ? "-" : permille == 1000 ? "100%" : permille / 10 + "." + permille % 10 + "%";
    }

    /** {@code 529 passed, 0 failed, 2 warned, 30 ignored (4 by choice), 35 skipped}. */
    String sentence() {
        StringJoiner out = new StringJoiner(", ");
        for (Status status : Status.values()) {
            out.add(count(status) + " " + status.label()
                    + (status == Status.IGNORED && deliberate > 0 ? " (" + deliberate + " by choice)" : ""));
        }
        return out.toString();
    }

    Node tree() {
        Map<String, Integer> fields = new LinkedHashMap<>();
        for (Status status : Status.values()) {
            fields.put(status.label(), count(status));
        }
        fields.put("deliberate", deliberate);
        return Node.of(fields);
    }
}
