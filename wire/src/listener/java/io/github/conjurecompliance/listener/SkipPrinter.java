package io.github.conjurecompliance.listener;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/**
 * Prints each skipped test and the reason, since Surefire only counts them. Every module's build uses this listener,
 * and {@code .ci/run} fails on a skip that it does not expect.
 */
public final class SkipPrinter implements TestExecutionListener {
    private static final String ASSUMPTION = "Assumption failed: ";

    private final Set<String> printed = ConcurrentHashMap.newKeySet();

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
            executionSkipped(
                    test, result.getThrowable().map(Throwable::getMessage).orElse("no reason was given"));
        }
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        UniqueId id = test.getUniqueIdObject();
        boolean isMethod = id.getLastSegment().getType().matches("method|test-(factory|template.*)");
        // An ignored compliance case counts as skipped too, but the summary of its run already accounts for it.
        if (test.isTest() && !isMethod && !reason.contains(ASSUMPTION)) {
            return;
        }
        String line = "SKIPPED " + className(id) + (isMethod ? "." + test.getLegacyReportingName() : "") + ": "
                + reason.replace(ASSUMPTION, "");
        // One assumption can skip every case of a compliance class.
        if (printed.add(line)) {
            System.out.println(line);
        }
    }

    private static String className(UniqueId id) {
        return id.getSegments().stream()
                .filter(segment -> segment.getType().equals("class"))
                .map(UniqueId.Segment::getValue)
                .findFirst()
                .orElse(id.toString());
    }
}
