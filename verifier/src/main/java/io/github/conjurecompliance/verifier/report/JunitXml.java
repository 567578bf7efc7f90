package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.run.RunResult;
import io.github.conjurecompliance.verifier.run.Status;
import io.github.conjurecompliance.verifier.run.Verdict;
import io.github.conjurecompliance.verifier.run.VerdictText;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A run in the XML that CI servers read. It holds a failure whenever the run is not a success. */
public final class JunitXml {
    private JunitXml() {}

    public static void write(RunResult result, Path file) {
        write(result, List.of(), file);
    }

    /** Under strict, the warnings make a failed test of their own. */
    public static void write(RunResult result, List<String> warnings, Path file) {
        Overview overview = new Overview(result, warnings);
        Map<String, String> runFailures = new LinkedHashMap<>();
        if (result.testedNothing() && !result.hadOutage()) {
            runFailures.put("something was tested", "No case put the implementation to the test.");
        }
        if (result.strict() && !warnings.isEmpty()) {
            runFailures.put("the ignore list is up to date", String.join("\n", overview.warnings()));
        }
        Output.write(file, out -> {
            String attributes = attributes(overview, runFailures.size());
            out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite" + attributes + ">\n");
            for (Verdict verdict : result.verdicts()) {
                verdict(out, verdict);
            }
            for (Map.Entry<String, String> failure : runFailures.entrySet()) {
                testCase(out, "run", failure.getKey(), Duration.ZERO, "failure", failure.getValue());
            }
            out.write("  <system-out>" + Output.markup(ConsoleSummary.brief(result, warnings, null)));
            out.write("</system-out>\n</testsuite>\n");
        });
    }

    private static String attributes(Overview overview, int runFailures) {
        Tally tally = overview.tally();
        List<Verdict> verdicts = overview.result().verdicts();
        int skipped = tally.count(Status.WARNED) + tally.count(Status.IGNORED) + tally.count(Status.SKIPPED);
        return " name=\"" + Output.markup(overview.name()) + "\" tests=\"" + (verdicts.size() + runFailures)
                + "\" failures=\"" + (tally.count(Status.FAILED) + runFailures) + "\" errors=\"0\" skipped=\"" + skipped
                + "\" time=\"" + seconds(verdicts.stream().map(Verdict::time).reduce(Duration.ZERO, Duration::plus))
                + "\"";
    }

    private static void verdict(Writer out, Verdict verdict) throws IOException {
        String id = verdict.testCase().id();
        String group = id.substring(0, id.lastIndexOf('/')).replace('/', '.');
        if (verdict.status() == Status.PASSED) {
            out.write(opening(group, id, verdict.time()) + "/>\n");
        } else {
            String element = verdict.status() == Status.FAILED ? "failure" : "skipped";
            testCase(out, group, id, verdict.time(), element, VerdictText.of(verdict, null));
        }
    }

    private static void testCase(Writer out, String group, String name, Duration time, String element, String text)
            throws IOException {
        String message = text.lines().findFirst().orElse("");
        out.write(opening(group, name, time) + ">\n    <" + element + " message=\"" + Output.markup(message) + "\">");
        out.write(Output.markup(text) + "</" + element + ">\n  </testcase>\n");
    }

    private static String opening(String group, String name, Duration time) {
        return "  <testcase classname=\"" + group + "\" name=\"" + name + "\" time=\"" + seconds(time) + "\"";
    }

    private static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).toPlainString();
    }
}
