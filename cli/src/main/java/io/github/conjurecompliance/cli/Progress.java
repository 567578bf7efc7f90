package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.CaseIds;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Verdict;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Shows how far a run has come: a bar on a TTY, and elsewhere a plain line as each section ends. */
final class Progress {
    private static final int BAR = 20;
    private static final int WIDTH = 79;

    private final List<Case> cases;
    private final Terminal terminal;
    private final Map<Status, Integer> section = new EnumMap<>(Status.class);
    private int done;
    private int failed;

    Progress(List<Case> cases, Terminal terminal) {
        this.cases = cases;
        this.terminal = terminal;
    }

    /** The bar names the endpoint under way, so that a call that hangs can be seen. */
    Case starting(Case testCase) {
        if (terminal.isInteractive()) {
            int filled = (int) ((long) BAR * done / cases.size());
            String line = "[" + "#".repeat(filled) + ".".repeat(BAR - filled) + "] " + done + "/" + cases.size() + ", "
                    + failed + " failed  " + CaseIds.part(testCase.endpointKey());
            terminal.status(line.substring(0, Math.min(WIDTH, line.length())));
        }
        return testCase;
    }

    void finished(Verdict verdict) {
        done++;
        failed += verdict.status() == Status.FAILED ? 1 : 0;
        section.merge(verdict.status(), 1, Integer::sum);
        Case testCase = verdict.testCase();
        if (done == cases.size() || !cases.get(done).section().equals(testCase.section())) {
            if (!terminal.isInteractive() && !verdict.untested()) {
                StringJoiner counts = new StringJoiner(", ");
                section.forEach((status, count) -> counts.add(count + " " + status.label()));
                terminal.print("[" + done + "/" + cases.size() + "] "
                        + testCase.side().label() + "/" + testCase.section().key() + ": " + counts);
            }
            section.clear();
        }
    }
}
