package io.github.conjurecompliance.junit;

import io.github.conjurecompliance.junit.internal.ComplianceClass;
import io.github.conjurecompliance.junit.internal.DynamicCases;
import io.github.conjurecompliance.junit.internal.JupiterRun;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Starts the verification server before a class's tests and stops it after them, and supplies {@link
 * VerificationServer} and {@link ComplianceCases} parameters. Naming it in {@code @ExtendWith} is the same as {@link
 * ConjureCompliance} with no settings.
 */
public final class ConjureComplianceExtension
        implements BeforeAllCallback,
                AfterAllCallback,
                AfterTestExecutionCallback,
                ParameterResolver,
                InvocationInterceptor {
    private static final ExtensionContext.Namespace NAMESPACE =
            ExtensionContext.Namespace.create(ConjureComplianceExtension.class);

    /** JUnit calls this. */
    public ConjureComplianceExtension() {}

    @Override
    public void beforeAll(ExtensionContext context) {
        // A @Nested class shares the run of the class around it, unless it asks for its own.
        JupiterRun run = ComplianceClass.isCandidate(context.getRequiredTestClass()) ? JupiterRun.start(context) : null;
        if (run != null) {
            context.getStore(NAMESPACE).put(JupiterRun.class, run);
        }
    }

    @Override
    public void afterAll(ExtensionContext context) {
        // Unlike get, remove does not look in the stores of the classes around this one.
        JupiterRun run = context.getStore(NAMESPACE).remove(JupiterRun.class, JupiterRun.class);
        if (run != null) {
            run.stop();
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        Class<?> type = parameter.getParameter().getType();
        return type == VerificationServer.class || type == ComplianceCases.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        JupiterRun run = find(context);
        if (run == null) {
            throw new ParameterResolutionException("The verification server has not started yet. Put"
                    + " @ConjureCompliance on the class, and with @TestInstance(PER_CLASS) take the parameter in a"
                    + " @BeforeAll method rather than in the constructor.");
        } else if (parameter.getParameter().getType() == VerificationServer.class) {
            return run.server();
        }
        DynamicCases cases = run.cases(context);
        context.getStore(NAMESPACE).put(DynamicCases.class, cases);
        return cases;
    }

    @Override
    public void afterTestExecution(ExtensionContext context) {
        DynamicCases cases = context.getStore(NAMESPACE).remove(DynamicCases.class, DynamicCases.class);
        if (cases != null) {
            cases.end();
        }
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        JupiterRun run = find(context);
        if (run == null) {
            invocation.proceed();
        } else {
            run.betweenCases(invocation::proceed);
        }
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        interceptTestMethod(invocation, method, context);
    }

    private static @Nullable JupiterRun find(ExtensionContext context) {
        return context.getStore(NAMESPACE).get(JupiterRun.class, JupiterRun.class);
    }
}
