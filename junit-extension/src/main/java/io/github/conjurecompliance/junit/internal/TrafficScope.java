package io.github.conjurecompliance.junit.internal;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.source.traffic.Traffic;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A test or a class, and the failures in the exchanges that it has caused. */
final class TrafficScope implements ExtensionContext.Store.CloseableResource, AutoCloseable {
    private static final int SHOWN = 5;

    final String name;
    /** Null for a class. */
    private final @Nullable TrafficScope owner;

    private final Set<TrafficWatch> watches = ConcurrentHashMap.newKeySet();
    private final Map<String, String> failures = new LinkedHashMap<>();
    private boolean hasCall;
    private boolean hasPassedTest;
    private boolean expectsInvalid;
    private boolean sawInvalid;
    private boolean ended;

    TrafficScope(String name, @Nullable TrafficScope owner) {
        this.name = name;
        this.owner = owner;
    }

    /** Has a class wait for the watch's last exchanges before it ends. */
    void waitFor(TrafficWatch watch) {
        watches.add(watch);
    }

    synchronized void expectInvalid() {
        expectsInvalid = true;
    }

    /** An exchange that ends after its test counts for the class. */
    synchronized void add(Traffic.Checked checked, boolean invalidOnPurpose, List<Verdict> failed) {
        hasCall |= checked.isCall();
        sawInvalid |= invalidOnPurpose && checked.isInvalidRequest();
        if (owner != null) {
            owner.add(checked, false, ended ? failed : List.of());
        }
        for (Verdict verdict : failed) {
            failures.putIfAbsent(verdict.test().id() + " " + verdict.symptom(), VerdictText.of(verdict, null));
        }
    }

    /** Throws if the test has to fail. {@code passed} is whether it has passed by its own assertions. */
    void endTest(boolean passed) {
        requireNonNull(owner).noteTest(passed);
        synchronized (this) {
            ended = true;
            throwFailures();
            if (passed && expectsInvalid && !sawInvalid) {
                throw TestExceptions.failure(
                        "The test calls expectInvalidRequest(), but sent no invalid request after that. A request that matches the IR is valid,"
                                + " even if the server answers it with an error. Remove the call.",
                        null);
            }
        }
    }

    /** Ends a class. JUnit calls this after every {@code @AfterAll} method and extension. */
    @Override
    public void close() {
        watches.forEach(TrafficWatch::settle);
        synchronized (this) {
            throwFailures();
            if (hasPassedTest && !hasCall) {
                throw TestExceptions.failure(
                        "No call of the API passed through ConjureTraffic in " + name
                                + ", so nothing was checked. Give the client the URI from proxy(...), and check that the IR is the right one.",
                        null);
            }
        }
    }

    private synchronized void noteTest(boolean passed) {
        hasPassedTest |= passed;
    }

    private void throwFailures() {
        if (!failures.isEmpty()) {
            throw TestExceptions.failure(
                    failures.values().stream().limit(SHOWN).collect(Collectors.joining("\n\n"))
                            + (failures.size() > SHOWN
                                    ? "\n\nThe report has " + (failures.size() - SHOWN) + " more."
                                    : ""),
                    null);
        }
    }
}
