package io.github.conjurecompliance.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToyServer;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ComplianceCases;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The form in which Jupiter runs the cases. */
class FactoryTest {
    private static final List<String> log = new CopyOnWriteArrayList<>();
    private static Callable<ClientAdapter> client = ToyClient::correct;

    @BeforeEach
    void reset() {
        log.clear();
        client = ToyClient::correct;
    }

    @ToySuite
    abstract static class Ends {
        private String prepared = "unprepared";

        @BeforeEach
        void prepare() {
            prepared = "prepared";
        }

        @ClientUnderTest
        ClientAdapter client() throws Exception {
            ClientAdapter adapter = client.call();
            log.add(prepared);
            return call -> {
                log.add(call.endpoint() + call.args());
                return adapter.call(call);
            };
        }

        @ServerUnderTest
        static RunningServer server() throws IOException {
            RunningServer server = ToyServer.correct();
            return RunningServer.of(server.baseUri(), () -> {
                log.add("close");
                server.close();
            });
        }

        @AfterEach
        void cleanUp() {
            log.add("after");
        }
    }

    static class Factory extends Ends {
        @TestFactory
        Stream<DynamicNode> cases(ComplianceCases cases) {
            return cases.dynamicTests();
        }
    }

    @Test
    void eachCaseRunsOnceWithinJupitersCallbacks() {
        Run run = Run.of(Factory.class).green();

        assertThat(run.passed())
                .startsWith(Run.CLIENT_CASES.toArray(String[]::new))
                .endsWith("yes", "quoted", Run.NONE_MISSED)
                .hasSize(9);
        // The first rejection on each endpoint is followed by its control.
        assertThat(log).startsWith("prepared").endsWith("close", "after").hasSize(11);
        assertThat(log.stream().distinct()).hasSize(9);
    }

    @Test
    void aFailureGivesARerunThatSelectsOneDynamicTest() {
        client = ToyClient::lenient;
        String id = "client/autoDeserialize/receiveFlag/quoted";

        assertThat(Run.of(Factory.class).failure())
                .hasMessageContainingAll("mvn test -Dtest='FactoryTest$Factory#cases' -Dconjure.compliance.only=", id);
        assertThat(Run.of(Factory.class).set("only", id).tests()).containsExactly("rejects \"true\"");
    }

    @Test
    void oneCaseByItsUniqueId() {
        Run again = Run.of(
                selectUniqueId(Run.of(Factory.class).descriptor("accepts 7").getUniqueId()));
        log.clear();

        assertThat(again.green().tests()).containsExactly("accepts 7");
        assertThat(log).containsExactly("prepared", "receiveCount{index=0}", "after");
    }

    @Test
    void anOutageIsToldOnceAndARerunCannotHideIt() {
        client = () -> {
            throw new IOException("no licence");
        };
        Run run = Run.of(Factory.class);

        assertThat(run.failed()).containsExactly("accepts true", Run.NONE_MISSED);
        assertThat(run.failures().get(0)).hasMessageContaining("no licence");
        assertThat(run.failures().get(1)).hasMessageNotContaining("no licence");
        client = ToyClient::lenient;
        assertThat(Run.of(selectUniqueId(run.descriptor(Run.NONE_MISSED).getUniqueId()))
                        .failure())
                .hasMessageContaining("1 case failed");
    }

    @Test
    void badInputFailsTheClass() {
        assertThat(Run.of(Factory.class).set("ir", "absent.json").failure()).hasMessageContaining("absent.json");
    }

    @DisabledIf("always")
    static class Conditional extends Factory {
        static boolean always() {
            return true;
        }
    }

    @Test
    void jupitersConditionsApply() {
        Run run = Run.of(Conditional.class).green();

        assertThat(run.skipReasons()).hasSize(1);
        assertThat(run.tests()).isEmpty();
    }

    static class Outer extends Ends {
        @Nested
        class Inner {
            @TestFactory
            Stream<DynamicNode> cases(ComplianceCases cases) {
                return cases.dynamicTests();
            }
        }
    }

    static class Plain {
        @Nested
        class Inner extends Factory {}
    }

    @ParameterizedTest
    @ValueSource(classes = {Outer.class, Plain.class})
    void aNestedClassCanHoldTheFactory(Class<?> type) {
        assertThat(Run.of(type).green().passed()).hasSize(9);
    }

    static class Twice extends Factory {
        @TestFactory
        Stream<DynamicNode> again(ComplianceCases cases) {
            return cases.dynamicTests();
        }
    }

    @Test
    void aSecondFactoryIsRejected() {
        Run run = Run.of(Twice.class);

        assertThat(run.failure()).hasMessageContaining("asks for its cases twice");
        assertThat(run.passed()).hasSize(9);
    }

    static class Forgetful extends Ends {
        @TestFactory
        Stream<DynamicNode> cases(ComplianceCases cases) {
            return Stream.empty();
        }
    }

    @Test
    void aFactoryThatRunsNoCaseIsRed() {
        assertThat(Run.of(Forgetful.class).failure()).hasMessageContaining("ran none of the cases");
    }

    @Test
    void aMisspelledKeyInThePropertiesFileFailsTheClass(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("junit-platform.properties"), "conjure.compliance.stirct=true\n");
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, own)) {
            thread.setContextClassLoader(loader);
            assertThat(Run.of(Factory.class).failure())
                    .hasMessageContainingAll("conjure.compliance.stirct", "conjure.compliance.strict");
        } finally {
            thread.setContextClassLoader(own);
        }
    }
}
