package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.CaseTests;
import io.github.conjurecompliance.junit.internal.EndCheck;
import io.github.conjurecompliance.junit.internal.Rerun;
import io.github.conjurecompliance.junit.internal.Session;
import io.github.conjurecompliance.junit.internal.Signals;
import io.github.conjurecompliance.verifier.suite.Case;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.hierarchical.OpenTest4JAwareThrowableCollector;
import org.junit.platform.engine.support.hierarchical.ThrowableCollector;
import org.opentest4j.TestAbortedException;

/**
 * Runs one class. Whatever goes wrong is the failure of a test, never of the class: Surefire drops the cases of a class
 * that fails before them, and with reruns on it takes a failure after them for a flake.
 */
final class ClassExecution {
    static final String TEAR_DOWN = "runEndsCleanly";

    private final CasesClassNode root;
    private final EngineExecutionListener listener;
    private final UserCode code;
    private final boolean oneTest;
    private @Nullable Session session;
    private @Nullable CaseTests tests;
    private Optional<Throwable> setUpFailure = Optional.empty();

    ClassExecution(CasesClassNode root, EngineExecutionListener listener) {
        this.root = root;
        this.listener = listener;
        this.code = new UserCode(root.plan().owner());
        this.oneTest =
                root.getDescendants().stream().filter(TestDescriptor::isTest).count() == 1;
    }

    void execute() {
        listener.executionStarted(root);
        ThrowableCollector tearDown = new OpenTest4JAwareThrowableCollector();
        try {
            setUpFailure = attempt(this::setUp);
            for (TestDescriptor child : List.copyOf(root.getChildren())) {
                if (child instanceof GroupNode) {
                    executeCases(child);
                }
            }
            for (EndCheck check : EndCheck.values()) {
                executeCheck(check);
            }
        } finally {
            Session started = session;
            if (started != null) {
                tearDown.execute(started::finish);
                code.afterAll(started, tearDown);
                tearDown.execute(started::close);
            }
        }
        tearDown.toTestExecutionResult()
                .getThrowable()
                .ifPresent(thrown -> addTest(TEAR_DOWN, "the run ends cleanly", thrown));
        listener.executionFinished(root, TestExecutionResult.successful());
    }

    private void setUp() throws Throwable {
        Session started = new Session(root.plan());
        session = started;
        tests = started.begin(code.beforeAll(started), testCase -> Rerun.ofMethod(root.testClass(), testCase));
    }

    private void executeCases(TestDescriptor node) {
        if (node instanceof TestNode test) {
            Case testCase = root.caseOf(test);
            test.execute(listener, () -> attempt(oneTest, begun -> begun.run(testCase, !oneTest)));
        } else {
            listener.executionStarted(node);
            node.getChildren().forEach(this::executeCases);
            listener.executionFinished(node, TestExecutionResult.successful());
        }
    }

    /** On a partial run a check is a test only if it fails. */
    private void executeCheck(EndCheck check) {
        boolean last = check == EndCheck.NO_CASE_MISSED;
        Optional<TestNode> selected = root.selected(check);
        if (selected.isPresent()) {
            selected.get()
                    .execute(
                            listener,
                            () -> attempt(last || oneTest, begun -> {
                                begun.check(check);
                                if (last) {
                                    begun.showHiddenFailures();
                                }
                            }));
        } else {
            attempt(last && !oneTest, begun -> begun.checkPartial(check))
                    .filter(thrown -> !(thrown instanceof TestAbortedException))
                    .ifPresent(thrown -> addTest(check.methodName(), check.title(), thrown));
        }
    }

    /** If the set-up failed, one test fails with that and the others are aborted. A failed assumption aborts all. */
    private Optional<Throwable> attempt(boolean showsSetUp, Consumer<CaseTests> body) {
        CaseTests begun = tests;
        if (begun != null) {
            return attempt(() -> body.accept(begun));
        }
        return setUpFailure.map(thrown -> showsSetUp
                ? thrown
                : Signals.abort(
                        thrown instanceof TestAbortedException
                                ? String.valueOf(thrown.getMessage())
                                : "Not tested, since the class could not be set up."));
    }

    private void addTest(String method, String title, Throwable thrown) {
        TestNode test = root.check(method, title);
        root.addChild(test);
        listener.dynamicTestRegistered(test);
        test.execute(listener, () -> Optional.of(thrown));
    }

    private static Optional<Throwable> attempt(ThrowableCollector.Executable body) {
        ThrowableCollector collector = new OpenTest4JAwareThrowableCollector();
        collector.execute(body);
        // As Jupiter does, so that an interrupt which one test leaves behind does not fail the next.
        Thread.interrupted();
        return collector.toTestExecutionResult().getThrowable();
    }
}
