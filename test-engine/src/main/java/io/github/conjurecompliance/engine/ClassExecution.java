package io.github.conjurecompliance.engine;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.junit.internal.CaseTests;
import io.github.conjurecompliance.junit.internal.EndCheck;
import io.github.conjurecompliance.junit.internal.Rerun;
import io.github.conjurecompliance.junit.internal.RunPlan;
import io.github.conjurecompliance.junit.internal.Session;
import io.github.conjurecompliance.junit.internal.TestExceptions;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.support.hierarchical.OpenTest4JAwareThrowableCollector;
import org.junit.platform.engine.support.hierarchical.ThrowableCollector;
import org.opentest4j.TestAbortedException;

/**
 * Runs one class. Whatever goes wrong is the failure of a test, never of the class: Surefire drops the cases of a class
 * that fails before them, and with reruns on it takes a failure after them for a flake.
 */
final class ClassExecution {
    static final String TEAR_DOWN = "runEndsCleanly";

    private final RunPlan plan;
    private final UserCode code;
    private boolean oneTest;
    private @Nullable Session session;
    private @Nullable CaseTests tests;
    private @Nullable Throwable setUpFailure;

    ClassExecution(RunPlan plan) {
        this.plan = plan;
        this.code = new UserCode(plan.owner());
    }

    void setUp(boolean hasOneTest, Predicate<ComplianceTest> selected) {
        oneTest = hasOneTest;
        setUpFailure = attempt(() -> {
                    Session started = new Session(plan);
                    session = started;
                    tests = started.begin(
                            code.beforeAll(started),
                            selected,
                            new Rerun(plan.owner().type())::ofMethod);
                })
                .orElse(null);
    }

    void runCase(ComplianceTest test) throws Throwable {
        tests(oneTest).run(test, !oneTest);
    }

    void check(EndCheck check, boolean whole) throws Throwable {
        boolean last = check == EndCheck.NO_CASE_MISSED;
        CaseTests begun = tests(whole ? last || oneTest : last && !oneTest);
        begun.check(check, whole);
        if (last) {
            begun.showHiddenFailures();
        }
    }

    void tearDown() {
        Session started = session;
        if (started != null) {
            ThrowableCollector collector = new OpenTest4JAwareThrowableCollector();
            collector.execute(started::finish);
            code.afterAll(started, collector);
            collector.execute(started::close);
            collector.assertEmpty();
        }
    }

    static Optional<Throwable> attempt(ThrowableCollector.Executable body) {
        ThrowableCollector collector = new OpenTest4JAwareThrowableCollector();
        collector.execute(body);
        // As Jupiter does, so that an interrupt which one step leaves behind does not fail the next.
        Thread.interrupted();
        return collector.toTestExecutionResult().getThrowable();
    }

    /** If the set-up failed, one test fails with that and the others are aborted. A failed assumption aborts all. */
    private CaseTests tests(boolean showsSetUp) throws Throwable {
        if (setUpFailure == null) {
            return requireNonNull(tests);
        }
        throw showsSetUp
                ? setUpFailure
                : TestExceptions.abort(
                        setUpFailure instanceof TestAbortedException
                                ? String.valueOf(setUpFailure.getMessage())
                                : "Not tested, since the class could not be set up.");
    }
}
