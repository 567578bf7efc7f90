package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.junit.VerificationServer;
import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.function.Executable;

/** A class's {@link Session}, as Jupiter drives it. */
public final class JupiterRun {
    private static final String ENGINE = "io/github/conjurecompliance/engine/ConjureComplianceEngine.class";

    private final RunPlan plan;
    private final Session session;
    private final AtomicBoolean taken = new AtomicBoolean();
    // The server attributes every request to the current case, so ordinary tests have to wait while a case runs.
    private final ReadWriteLock turns = new ReentrantReadWriteLock();

    private JupiterRun(RunPlan plan) {
        this.plan = plan;
        this.session = new Session(plan);
    }

    /** Null where Jupiter has only ordinary tests to run, which do not need the server. */
    public static @Nullable JupiterRun start(ExtensionContext context) {
        Class<?> type = context.getRequiredTestClass();
        Parameters parameters = new Parameters(context::getConfigurationParameter, parameterKeys());
        if (ComplianceClass.hasFactory(type)) {
            RunPlan.removeOldReports(type, parameters);
        }
        ComplianceClass owner = new ComplianceClass(type);
        if (!ComplianceClass.hasFactory(owner.type())) {
            if (!owner.sides().isEmpty() && owner.type().getClassLoader().getResource(ENGINE) == null) {
                throw owner.mistake(
                        "nothing runs the class's cases, since conjure-compliance-test-engine is not on the class path",
                        "Add that dependency, or " + ComplianceClass.USE_FACTORY);
            } else if (!owner.takesServer()) {
                return null;
            }
        }
        Suites suites = context.getRoot()
                .getStore(ExtensionContext.Namespace.create(Suites.class))
                .getOrComputeIfAbsent(Suites.class, key -> new Suites(), Suites.class);

        return new JupiterRun(new RunPlan(owner, parameters, suites));
    }

    /** Jupiter does not tell an extension which parameters are set, so this looks where the launcher does. */
    static Set<String> parameterKeys() {
        Properties properties = new Properties(System.getProperties());
        try (InputStream in =
                Thread.currentThread().getContextClassLoader().getResourceAsStream("junit-platform.properties")) {
            if (in != null) {
                properties.load(in);
            }
        } catch (IOException | IllegalArgumentException e) {
            // The launcher has also ignored the file, with a warning.
        }
        return properties.stringPropertyNames();
    }

    public VerificationServer server() {
        return session.server();
    }

    /** The parameter of the factory method that this context is for. */
    public DynamicCases cases(ExtensionContext factory) {
        return new DynamicCases(this, plan, factory);
    }

    public void betweenCases(Executable test) throws Throwable {
        turns.readLock().lock();
        try {
            test.execute();
        } finally {
            turns.readLock().unlock();
        }
    }

    public void stop() {
        session.close();
    }

    CaseTests begin(ExtensionContext factory) {
        if (taken.getAndSet(true)) {
            throw plan.owner()
                    .mistake(
                            "the class asks for its cases twice",
                            "Call dynamicTests() once, in one @TestFactory method");
        }
        Rerun rerun = new Rerun(factory.getRequiredTestClass());
        return session.begin(
                factory.getRequiredTestInstances()
                        .findInstance(plan.owner().type())
                        .orElseThrow(),
                // Jupiter does not say which dynamic tests are selected.
                test -> true,
                test -> rerun.ofDynamicTest(factory.getRequiredTestMethod().getName(), test));
    }

    Executable alone(Runnable test) {
        return () -> runAlone(test);
    }

    void runAlone(Runnable work) {
        turns.writeLock().lock();
        try {
            work.run();
        } finally {
            turns.writeLock().unlock();
        }
    }

    void finish() {
        session.finish();
    }
}
