package io.github.conjurecompliance.acceptance.shop;

import com.example.shop.CatalogServiceEndpoints;
import com.example.shop.CustomerServiceEndpoints;
import com.example.shop.OrderServiceEndpoints;
import com.palantir.conjure.java.api.errors.ServiceException;
import com.palantir.conjure.java.undertow.lib.UndertowRuntime;
import com.palantir.conjure.java.undertow.runtime.ConjureExceptions;
import com.palantir.conjure.java.undertow.runtime.ConjureHandler;
import com.palantir.conjure.java.undertow.runtime.ConjureUndertowRuntime;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.server.HttpHandler;
import io.undertow.server.handlers.BlockingHandler;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;

/** A running shop on the loopback address. Its API is {@code src/test/conjure/shop.yml}. */
public final class Shop implements AutoCloseable {
    private static final Duration REPORT_BUILD_TIME = Duration.ofMillis(100);

    private final Database db = new Database();
    private final Undertow server;

    private Shop(int port, Set<Bug> bugs, Duration latency) {
        ExistingData.addTo(db);
        UndertowRuntime runtime = ConjureUndertowRuntime.builder()
                .exceptionHandler((exchange, error) -> ConjureExceptions.INSTANCE.handle(
                        exchange,
                        bugs.contains(Bug.MALFORMED_INPUT_CRASHES) && !(error instanceof ServiceException)
                                ? new IllegalStateException("The request failed", error)
                                : error))
                .build();
        HttpHandler api = ConjureHandler.builder()
                .runtime(runtime)
                .services(CatalogServiceEndpoints.of(new CatalogResource(db, bugs)))
                .services(CustomerServiceEndpoints.of(new CustomerResource(db, bugs)))
                .services(OrderServiceEndpoints.of(new OrderResource(db, bugs)))
                .services(new ReportResource(db, bugs, REPORT_BUILD_TIME)::endpoints)
                .build();
        server = Undertow.builder()
                .addHttpListener(port, "127.0.0.1")
                // conjure-java decodes path parameters itself, after routing.
                .setServerOption(UndertowOptions.DECODE_URL, false)
                .setIoThreads(1)
                .setWorkerThreads(32)
                .setHandler(latency.isZero() ? api : delayed(api, latency))
                .build();
        server.start();
    }

    /** Starts a shop on a free port. */
    public static Shop start(Set<Bug> bugs) {
        return start(bugs, Duration.ZERO);
    }

    /** Starts a shop that waits before it handles each request. Up to 32 requests wait at the same time. */
    public static Shop start(Set<Bug> bugs, Duration latency) {
        return new Shop(0, Set.copyOf(bugs), latency);
    }

    /** Serves until the process is stopped. The port may be 0, and {@code -Dlatency=20} adds 20 ms to each request. */
    public static void main(String[] args) {
        List<String> names = Arrays.stream(Bug.values()).map(Bug::name).toList();
        List<String> chosen = Arrays.stream(args).skip(1).toList();
        if (args.length == 0 || !args[0].matches("[0-9]{1,5}") || !names.containsAll(chosen)) {
            System.err.println("Usage: Shop PORT [BUG...], where each BUG is one of:");
            for (Bug bug : Bug.values()) {
                System.err.printf("  %-30s %s: %s%n", bug, bug.endpoint(), bug.description());
            }
            System.exit(2);
        }
        Shop shop = new Shop(
                Integer.parseInt(args[0]),
                Set.copyOf(chosen.stream().map(Bug::valueOf).toList()),
                Duration.ofMillis(Long.getLong("latency", 0)));
        System.out.printf("URL=%s%nTOKEN=%s%nOTHER_TOKEN=%s%n", shop.uri(), shop.token(), shop.otherToken());
    }

    public URI uri() {
        InetSocketAddress address =
                (InetSocketAddress) server.getListenerInfo().get(0).getAddress();
        return URI.create("http://127.0.0.1:" + address.getPort());
    }

    public String token() {
        return Users.FIRST_TOKEN;
    }

    public String otherToken() {
        return Users.SECOND_TOKEN;
    }

    /** A copy of all stored data, as JSON by {@code user/kind/id}. The users are {@code first} and {@code second}. */
    public SortedMap<String, String> snapshot() {
        return db.snapshot();
    }

    @Override
    public void close() {
        server.stop();
    }

    private static HttpHandler delayed(HttpHandler next, Duration latency) {
        return new BlockingHandler(exchange -> {
            Thread.sleep(latency.toMillis());
            next.handleRequest(exchange);
        });
    }
}
