package io.github.conjurecompliance.verifier.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a test sets on its RunningServer, and what scenarios and workers need of the target. */
class ServerTargetTest {
    private static final Trial TRIAL = Library.trial(DeriveOptions.DEFAULTS);
    private static final ServerStep LIST = TRIAL.suite.cases().stream()
            .flatMap(each -> each.runnableStep().stream())
            .map(ServerStep.class::cast)
            .filter(step -> step.endpoint().name().equals("listShelves") && step.canBeControl())
            .findFirst()
            .orElseThrow();

    private static ServerTarget target(RunningServer server) {
        return new ServerTarget(
                Receiver.APPLICATION,
                server,
                ServerAccess.of(false, "A", Map.of("A", "replaced"), List.of("zone: old", "Kept: yes"), Trust.JVM),
                new Watchdog(Duration.ZERO));
    }

    @Test
    void eachCallerSendsItsOwnTokenAndNoCurlLineShowsAUsers() throws Exception {
        try (Library library = new Library();
                ServerTarget target = target(RunningServer.at(library.server.uri())
                        .token("of-alice")
                        .otherToken("of-bob")
                        .header("Zone", "new"))) {
            Stream.of(Caller.values()).forEach(caller -> target.call(LIST, LIST.request(), caller));

            assertThat(target.setup().hasOtherUser()).isTrue();
            assertThat(library.server.requests)
                    .map(request -> request.headers().get("Authorization"))
                    .containsExactly("Bearer of-alice", "Bearer of-bob", "Bearer " + ServerAccess.UNKNOWN_TOKEN);
            assertThat(library.server.requests)
                    .allMatch(request -> request.headers().all("Zone").equals(List.of("new"))
                            && request.headers().get("Kept") != null);
            assertThat(target.secrets()).contains("of-alice", "of-bob", "new");
            assertThat(target.curl(LIST, LIST.request(), Caller.USER)).contains("Bearer '\"$TOKEN\"");
            assertThat(target.curl(LIST, LIST.request(), Caller.OTHER_USER)).contains("Bearer '\"$OTHER_TOKEN\"");
            assertThat(target.curl(LIST, LIST.request(), Caller.UNKNOWN)).contains(ServerAccess.UNKNOWN_TOKEN);
        }
    }

    @Test
    void workersRenewAnExpiredTokenOnceAndLeaveTheServerRunning() throws Exception {
        AtomicInteger issued = new AtomicInteger();
        AtomicInteger stops = new AtomicInteger();
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Library library = new Library((request, right) ->
                        "Bearer token-1".equals(request.headers().get("Authorization"))
                                ? OracleServer.status(401)
                                : right);
                ServerTarget target = target(RunningServer.of(library.server.uri(), stops::incrementAndGet)
                        .token(() -> "token-" + issued.incrementAndGet()))) {
            CyclicBarrier together = new CyclicBarrier(4);
            Callable<Integer> worker = () -> {
                Lock turn = new ReentrantLock();
                turn.lock();
                try (ServerTarget own = target.fork(turn)) {
                    together.await();
                    return own.call(LIST).status();
                }
            };
            for (Future<Integer> status : threads.invokeAll(Collections.nCopies(4, worker))) {
                assertThat(status.get()).isEqualTo(200);
            }
            assertThat(target.secrets()).contains("token-1", "token-2");
            assertThat(issued).hasValue(2);
            assertThat(stops).hasValue(0);
        } finally {
            threads.shutdown();
        }
        assertThat(stops).hasValue(1);
    }

    @Test
    void valuesBecomeJsonAndAResetHookThatThrowsStopsTheRun() throws Exception {
        RunningServer bare = RunningServer.at(URI.create("http://127.0.0.1:1"));
        try (ServerTarget target = target(bare.value("name", "a\"b")
                        .value("Order.lines", List.of(Map.of("id", new UUID(0, 1)), 2, true, Double.NaN))
                        .reset(() -> {
                            throw new IllegalStateException("no database");
                        }));
                ServerTarget unchanged = target(bare)) {
            assertThat(target.setup().values())
                    .containsExactly(
                            Map.entry("name", "\"a\\\"b\""),
                            Map.entry(
                                    "Order.lines",
                                    "[{\"id\":\"00000000-0000-0000-0000-000000000001\"},2,true,\"NaN\"]"));
            assertThatThrownBy(target.setup()::reset)
                    .isInstanceOf(UnreachableException.class)
                    .hasRootCauseMessage("no database");
            assertThat(unchanged.setup().values()).isEmpty();
            assertThat(unchanged.setup().canReset()).isFalse();
        }
    }

    @Test
    void aFailureCarriesTheExceptionWithItsErrorInstanceId() throws Exception {
        Exception thrown = new IllegalStateException("wrapper", new ArithmeticException("/ by zero"));
        try (Library library = new Library((request, right) -> Library.error(ErrorCode.INTERNAL, "Default:Internal"));
                ServerTarget target = target(RunningServer.at(library.server.uri())
                        .exceptions(Map.of(Library.OLD_SHELF.toString(), thrown)::get))) {
            Finding finding = target.call(LIST).finding();

            assertThat(finding.cause()).isSameAs(thrown);
            assertThat(finding.details().get("thrown"))
                    .startsWith("java.lang.ArithmeticException: / by zero at ")
                    .contains("ServerTargetTest.java");
        }
    }
}
