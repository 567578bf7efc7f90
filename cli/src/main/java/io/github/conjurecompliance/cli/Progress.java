package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Shows how far a run has come: a bar on a TTY, and elsewhere a plain line as each section ends. */
final class Progress {
    private static final int BAR = 20;
    private static final int WIDTH = 79;

    private final List<ComplianceTest> cases;
    private final Terminal terminal;
    private final Map<Status, Integer> section = new EnumMap<>(Status.class);
    private int done;
    private int failed;

    Progress(List<ComplianceTest> cases, Terminal terminal) {
        this.cases = cases;
        this.terminal = terminal;
    }

    /** The bar names the endpoint under way, so that a call that hangs can be seen. */
    void starting(ComplianceTest test) {
        if (terminal.isInteractive()) {
            int filled = (int) ((long) BAR * done / cases.size());
            String line = "[" + "#".repeat(filled) + ".".repeat(BAR - filled) + "] " + done + "/" + cases.size() + ", "
                    + failed + " failed  " + CaseIds.part(test.endpointKey());
            terminal.status(line.substring(0, Math.min(WIDTH, line.length())));
        }
    }

    void finished(Verdict verdict) {
        done++;
        failed += verdict.status() == Status.FAILED && !verdict.untested() ? 1 : 0;
        section.merge(verdict.status(), 1, Integer::sum);
        TestInfo test = verdict.test();
        if (done == cases.size() || !cases.get(done).section().equals(test.section())) {
            // A comparison of versions starts with its verdict, and counts changes and not tests.
            if (!terminal.isInteractive() && !test.has(TestTrait.API_CHANGE) && !verdict.untested()) {
                StringJoiner counts = new StringJoiner(", ");
                section.forEach((status, count) -> counts.add(count + " " + status.label()));
                terminal.print("[" + done + "/" + cases.size() + "] "
                        + test.side().label() + "/" + test.section() + ": " + counts);
            }
            section.clear();
        }
    }

    int failed() {
        return failed;
    }

    void explainEarlyEnd() {
        if (done < cases.size()) {
            terminal.print("Stopped by --max-failures after " + Texts.count(failed, "failure") + ", with "
                    + Texts.count(cases.size() - done, "case") + " not run.");
        }
    }
}
