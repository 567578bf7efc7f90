package io.github.conjurecompliance.junit.internal;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.source.traffic.Traffic;
import io.github.conjurecompliance.verifier.transport.HttpProxy;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import io.github.conjurecompliance.verifier.transport.RelayedExchange;
import io.github.conjurecompliance.verifier.transport.ReverseProxy;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.input.InputException;
import java.lang.reflect.Method;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The proxies of one traffic extension. It knows which test is running, and so which test has caused an exchange. */
public final class TrafficWatch {
    private static final ExtensionContext.Namespace NAMESPACE = ExtensionContext.Namespace.create(TrafficWatch.class);
    private static final int MAX_EARLY = 10_000;

    /** Who causes the requests that start now. */
    private record Sender(TrafficRun run, Traffic.Policy policy, TrafficScope scope) {
        Sender onPurpose(boolean invalid) {
            return new Sender(run, new Traffic.Policy(policy.ignoreList(), policy.strict(), invalid), scope);
        }
    }

    /** What to go back to after a test. */
    private record Outer(@Nullable Sender sender) {}

    private final TrafficSettings settings;
    private final Map<URI, ReverseProxy> proxies = new ConcurrentHashMap<>();
    /** Exchanges from the initialisers of fields, which run before JUnit calls the extension. */
    private final Queue<Consumer<Sender>> early = new LinkedBlockingQueue<>(MAX_EARLY);
    // A shared client does not say which test it is calling for, so tests take turns.
    private final ReentrantLock turn = new ReentrantLock();
    private volatile @Nullable Sender sender;
    private volatile boolean servesClass;

    public TrafficWatch(TrafficSettings settings) {
        this.settings = settings;
    }

    public TrafficSettings settings() {
        return settings;
    }

    public URI proxy(URI server) {
        return proxies.computeIfAbsent(server, this::start).uri();
    }

    public void expectInvalidRequest() {
        Sender now = sender;
        if (now == null || !turn.isLocked()) {
            throw new IllegalStateException(
                    "Call expectInvalidRequest() in a test, on a field that has @RegisterExtension.");
        }
        now.scope().expectInvalid();
        sender = now.onPurpose(true);
    }

    public void beginClass(ExtensionContext context) {
        turn.lock();
        try {
            Sender forClass = forClass(context);
            servesClass = true;
            forClass.run().keep(this);
            forClass.scope().waitFor(this);
            begin(forClass);
        } finally {
            turn.unlock();
        }
    }

    public void beginTest(ExtensionContext context) {
        Sender forClass = forClass(context);
        turn.lock();
        context.getStore(NAMESPACE).put(this, new Outer(sender));
        String name = context.getRequiredTestClass().getSimpleName() + "."
                + context.getTestMethod().map(Method::getName).orElse("");
        begin(new Sender(forClass.run(), forClass.policy(), new TrafficScope(name, forClass.scope())));
    }

    /** The requests of {@code @AfterEach} methods have to be valid again. */
    public void endTestMethod() {
        Sender now = sender;
        sender = now == null ? null : now.onPurpose(false);
    }

    public void endTest(ExtensionContext context) {
        // JUnit calls this even if an earlier extension has kept the test from beginning.
        Outer outer = context.getStore(NAMESPACE).remove(this, Outer.class);
        if (outer == null) {
            return;
        }
        TrafficScope test = requireNonNull(sender).scope();
        try {
            if (servesClass) {
                settle();
            } else {
                // The field belongs to this test's instance.
                close();
            }
        } finally {
            sender = outer.sender();
            turn.unlock();
        }
        test.endTest(context.getExecutionException().isEmpty());
    }

    void settle() {
        proxies.values().forEach(ReverseProxy::settle);
    }

    void close() {
        proxies.values().forEach(ReverseProxy::close);
        proxies.clear();
        sender = null;
    }

    private void begin(Sender next) {
        sender = next;
        settle();
        for (Consumer<Sender> exchange = early.poll(); exchange != null; exchange = early.poll()) {
            exchange.accept(next);
        }
    }

    /** A {@code @Nested} class counts as a part of the class around it. */
    private Sender forClass(ExtensionContext context) {
        ExtensionContext outermost = context;
        while (outermost.getParent().flatMap(ExtensionContext::getTestClass).isPresent()) {
            outermost = outermost.getParent().orElseThrow();
        }
        try {
            TrafficRun run = TrafficRun.of(settings, context);
            String name = outermost.getRequiredTestClass().getSimpleName();
            return new Sender(
                    run,
                    run.policy(settings),
                    outermost
                            .getStore(NAMESPACE)
                            .getOrComputeIfAbsent(run, key -> new TrafficScope(name, null), TrafficScope.class));
        } catch (InputException e) {
            throw TestExceptions.failure(String.valueOf(e.getMessage()), null);
        }
    }

    private ReverseProxy start(URI given) {
        URI server = HttpSender.baseUrl("the server's URI", given.toString());
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        Source caCert = new ProjectFiles(
                        loader, ProjectLayout.of(null, Path.of("").toAbsolutePath()), new InputList(""))
                .read("caCert", settings.caCert());
        ReverseProxy proxy = new ReverseProxy(
                server,
                new Trust(caCert, settings.insecure()),
                HttpProxy.of(server, System.getenv()),
                0,
                new ReverseProxy.Listener() {
                    @Override
                    public Consumer<RelayedExchange> requestStarted() {
                        Sender atStart = sender;
                        return exchange -> deliver(atStart, cause -> check(exchange, server, cause));
                    }

                    @Override
                    public void problem(String text) {
                        deliver(null, cause -> {
                            if (cause.run().traffic.noteProblem(text)) {
                                System.err.println("warning: " + text);
                            }
                        });
                    }
                });
        proxy.start();
        return proxy;
    }

    private void deliver(@Nullable Sender atStart, Consumer<Sender> work) {
        Sender cause = atStart != null ? atStart : sender;
        if (cause == null) {
            early.offer(work);
        } else {
            work.accept(cause);
        }
    }

    private static void check(RelayedExchange exchange, URI server, Sender cause) {
        Traffic.Checked checked = cause.run().traffic.check(exchange, cause.scope().name, server, cause.policy(), null);
        cause.scope()
                .add(
                        checked,
                        cause.policy().invalidOnPurpose(),
                        checked.problems().stream()
                                .filter(problem -> problem.status() == Status.FAILED
                                        && !cause.run().updatesList())
                                .map(problem -> problem.verdict().get())
                                .toList());
    }
}
