package io.github.conjurecompliance.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToyServer;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ComplianceCases;
import io.github.conjurecompliance.junit.ServerUnderTest;
import io.github.conjurecompliance.junit.VerificationServer;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Verdicts do not depend on how classes are scheduled, and a run leaves nothing behind. */
class SteadinessTest {
    /** Netty, OkHttp and the JDK's HTTP client share these across a JVM, and end them once they are idle. */
    private static final String SHARED_THREADS = "globalEventExecutor.*|OkHttp .*|Okio Watchdog|Keep-Alive-Timer";

    private static final Class<?>[] CLASSES = {Correct.class, Lenient.class, CorrectFactory.class, LenientFactory.class
    };

    @ToySuite
    static class Correct {
        @ClientUnderTest
        static ClientAdapter client() {
            return ToyClient.correct();
        }
    }

    @ToySuite
    static class Lenient {
        @ClientUnderTest
        static ClientAdapter client() {
            return ToyClient.lenient();
        }

        @ServerUnderTest
        static RunningServer server() throws IOException {
            return ToyServer.lenient();
        }
    }

    static class CorrectFactory extends Correct {
        @TestFactory
        Stream<DynamicNode> cases(ComplianceCases cases) {
            return cases.dynamicTests();
        }

        @RepeatedTest(10)
        void sharesTheServer(VerificationServer server) throws IOException {
            assertThat(ToyClient.get(URI.create(server.baseUri() + "/body/receiveCount/0")))
                    .isEqualTo("7");
        }
    }

    static class LenientFactory extends Lenient {
        @TestFactory
        Stream<DynamicNode> cases(ComplianceCases cases) {
            return cases.dynamicTests();
        }
    }

    @Test
    void twentyRunsSerialOrParallelGiveTheSameVerdicts() {
        Run first = Run.of(CLASSES);
        assertThat(first.failed()).containsExactly("rejects \"true\"", "quoted", "rejects \"true\"", "quoted");
        assertThat(first.passed()).hasSize(7 + 7 + 17 + 7);

        for (int i = 0; i < 20; i++) {
            Run run = Run.of(CLASSES)
                    .parameter("junit.jupiter.execution.parallel.enabled", Boolean.toString(i % 2 == 0))
                    .parameter("junit.jupiter.execution.parallel.mode.default", "concurrent")
                    .parameter("junit.jupiter.execution.parallel.config.strategy", "fixed")
                    .parameter("junit.jupiter.execution.parallel.config.fixed.parallelism", "4");

            assertThat(run.failed()).containsExactlyInAnyOrderElementsOf(first.failed());
            assertThat(run.passed()).containsExactlyInAnyOrderElementsOf(first.passed());
        }
    }

    @Test
    void noThreadOutlivesARunAndNoGlobalStateChanges() throws InterruptedException {
        Set<Thread> threads = Thread.getAllStackTraces().keySet();
        Map<Object, Object> properties = new HashMap<>(System.getProperties());
        PrintStream out = System.out;

        assertThat(Run.of(CLASSES).failed()).hasSize(4);

        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!threads.contains(thread) && !thread.getName().matches(SHARED_THREADS)) {
                // A thread that has announced its end may still be returning.
                thread.join(TimeUnit.SECONDS.toMillis(10));
                assertThat(thread.isAlive()).as(thread.getName()).isFalse();
            }
        }
        // The JDK itself notes the time zone when it is first asked for it.
        Map<Object, Object> after = new HashMap<>(System.getProperties());
        Stream.of(properties, after).forEach(map -> map.remove("user.timezone"));
        assertThat(after).isEqualTo(properties);
        assertThat(System.out).isSameAs(out);
        assertThat(Thread.currentThread().isInterrupted()).isFalse();
    }
}
