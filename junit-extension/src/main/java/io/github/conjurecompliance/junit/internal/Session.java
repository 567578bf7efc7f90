package io.github.conjurecompliance.junit.internal;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.VerificationServer;
import io.github.conjurecompliance.verifier.reflect.Echoes;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * The lifecycle of one class, which the extension and the engine both drive: the server starts, the implementations are
 * tested, the results are written, and the server stops.
 */
public final class Session implements AutoCloseable {
    private record Server(ServerHandle handle) implements VerificationServer {
        @Override
        public URI baseUri() {
            return handle.baseUri();
        }

        @Override
        public List<String> missedCases() {
            return handle.missed();
        }
    }

    private final RunPlan plan;
    private final RunConfig config;
    private final @Nullable ServerHandle handle;
    private @Nullable Runner runner;
    private @Nullable Function<TestInfo, String> rerun;

    /** Reads the ignore list, and starts the verification server if the class has a use for it. */
    public Session(RunPlan plan) {
        this.plan = plan;
        this.config = plan.config();
        ComplianceClass owner = plan.owner();
        if (plan.settings().suite().explore() > 0
                && owner.implementations().containsKey(Side.CLIENT)
                && !plan.settings().server().isEmbedded()) {
            throw owner.mistake(
                    "a verification server in another process cannot serve random cases",
                    "Set server to embedded, or explore to 0");
        }
        this.handle = owner.implementations().containsKey(Side.CLIENT) || owner.takesServer()
                ? plan.settings().server().open(plan.suite())
                : null;
    }

    public VerificationServer server() {
        return new Server(requireNonNull(handle, "the class takes no VerificationServer"));
    }

    /**
     * {@code instance} is for the methods that are not static, and {@code rerun} gives a case's command. An application
     * gets no request for a case that the launcher has not {@code selected}.
     */
    public CaseTests begin(
            @Nullable Object instance, Predicate<ComplianceTest> selected, Function<TestInfo, String> rerun) {
        Runner begun = new Runner(config);
        Method client = plan.owner().implementations().get(Side.CLIENT);
        Method server = plan.owner().implementations().get(Side.SERVER);
        if (client != null) {
            ServerHandle on = requireNonNull(handle);
            begun.client(on, () -> {
                ClientAdapter made = (ClientAdapter) call(client, instance, on::baseUri);
                plan.inputs().addChildProcesses();
                return made;
            });
        }
        if (server != null) {
            List<ComplianceTest> cases = plan.cases().stream()
                    .filter(test ->
                            test.side() == Side.SERVER && (!test.has(TestTrait.APPLICATION) || selected.test(test)))
                    .toList();
            begun.server(plan.settings().access(), cases, () -> {
                Object made =
                        call(server, instance, () -> Echoes.forIr(plan.suite().ir()));
                RunningServer running = made instanceof URI uri ? RunningServer.at(uri) : (RunningServer) made;
                plan.inputs().add(running);
                return running;
            });
        }
        runner = begun;
        this.rerun = rerun;
        return new CaseTests(plan, begun, rerun);
    }

    /** Writes the reports and any update of the ignore list, and closes the implementations whatever happens. */
    public void finish() {
        Runner finished = runner;
        runner = null;
        if (finished != null) {
            try (finished) {
                if (!finished.result().verdicts().isEmpty()) {
                    config.publish(
                            finished.result()
                                    .withRerun(test -> requireNonNull(rerun).apply(test)),
                            ConsoleSummary::brief,
                            System.out::println);
                }
            }
        }
    }

    @Override
    public void close() {
        try (handle) {
            finish();
        }
    }

    private static Object call(Method method, @Nullable Object instance, Supplier<Object> argument) {
        Object target = Modifier.isStatic(method.getModifiers()) ? null : instance;
        Object made = method.getParameterCount() == 0
                ? ReflectionSupport.invokeMethod(method, target)
                : ReflectionSupport.invokeMethod(method, target, argument.get());
        if (made == null) {
            throw new InputException(
                    method.getDeclaringClass().getName(),
                    0,
                    method.getName() + " returned null",
                    "Have it return a " + method.getReturnType().getSimpleName());
        }
        return made;
    }
}
