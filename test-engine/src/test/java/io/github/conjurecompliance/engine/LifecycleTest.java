package io.github.conjurecompliance.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.EchoServices;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToyServer;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureComplianceExtension;
import io.github.conjurecompliance.junit.ServerUnderTest;
import io.github.conjurecompliance.junit.VerificationServer;
import java.io.IOException;
import java.net.ConnectException;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LifecycleTest {
    private static final List<String> log = new ArrayList<>();
    private static String throwAt = "";
    private static URI baseUri = URI.create("unset");

    private static void note(String step) {
        log.add(step);
        if (step.equals(throwAt)) {
            throw new IllegalStateException("thrown at " + step);
        }
    }

    private static ClientAdapter notedClient() {
        note("create");
        return new ClientAdapter() {
            @Override
            public Outcome call(Call call) {
                return ToyClient.correct().call(call);
            }

            @Override
            public void close() {
                note("close");
            }
        };
    }

    @BeforeEach
    void reset() {
        log.clear();
        throwAt = "";
    }

    @ToySuite
    abstract static class Base {
        @BeforeAll
        static void beforeBase(VerificationServer server) {
            baseUri = server.baseUri();
            note("before base");
        }

        @AfterAll
        static void afterBase() {
            note("after base");
        }
    }

    static class Noted extends Base {
        @BeforeAll
        static void before() {
            note("before");
        }

        @ClientUnderTest
        static ClientAdapter client(URI given) {
            assertThat(given).isEqualTo(baseUri);
            return notedClient();
        }

        @AfterAll
        static void after() {
            note("after");
        }
    }

    @Test
    void callbacksSurroundTheImplementation() {
        assertThat(Run.of(Noted.class).green().passed()).hasSize(7);
        assertThat(log).containsExactly("before base", "before", "create", "close", "after", "after base");
        assertServerStopped();
    }

    @Test
    void aBeforeAllThatThrowsFailsOneTestAndKeepsTheCount() {
        throwAt = "before";
        Run run = Run.of(Noted.class);

        assertThat(run.failure()).hasMessage("thrown at before");
        assertThat(run.tests()).hasSize(7);
        assertThat(run.passed()).isEmpty();
        assertThat(log).containsExactly("before base", "before", "after", "after base");
        assertServerStopped();
    }

    @Test
    void aBeforeAllThatThrowsFailsAPartialRun() {
        throwAt = "before";

        assertThat(Run.of(Noted.class).set("only", "**/receiveFlag/*").failure())
                .hasMessage("thrown at before");
        assertThat(Run.of(Noted.class).set("only", "**/yes").failed()).containsExactly("accepts true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"close", "after"})
    void whatIsThrownAtTheEndFailsATestThatCanBeRerun(String step) {
        throwAt = step;
        Run run = Run.of(Noted.class);

        assertThat(run.failed()).containsExactly("the run ends cleanly");
        assertThat(run.failure()).hasMessageContaining("thrown at " + step);
        assertThat(log).endsWith("close", "after", "after base");
        assertServerStopped();
        assertThat(Run.of(selectUniqueId(run.descriptor("the run ends cleanly").getUniqueId()))
                        .failed())
                .containsExactly("the run ends cleanly");
    }

    static class Assuming extends Noted {
        @BeforeAll
        static void assume() {
            assumeTrue(false, "no Node here");
        }
    }

    @Test
    void aFailedAssumptionAbortsEachTestWithItsReason() {
        assertThat(Run.of(Assuming.class).green().abortMessages())
                .hasSize(7)
                .allMatch(message -> message.contains("no Node here"));
    }

    @ToySuite
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    @DisplayName("Toys")
    static class Instance {
        private RunningServer started;

        Instance() {
            note("construct");
        }

        @BeforeAll
        void start() throws IOException {
            started = ToyServer.correct();
        }

        @ClientUnderTest
        ClientAdapter client() {
            return notedClient();
        }

        @ServerUnderTest
        URI server(EchoServices services) {
            assertThat(services).isNotNull();
            return started.baseUri();
        }

        @AfterAll
        void stop() throws Exception {
            started.close();
            note("stop");
        }
    }

    @Test
    void methodsThatAreNotStaticShareOneInstance() {
        Run run = Run.of(Instance.class).green();

        assertThat(run.passed()).hasSize(9);
        assertThat(log).containsExactly("construct", "create", "close", "stop");
        assertThat(run.descriptor(Run.NONE_MISSED).getParent().orElseThrow().getDisplayName())
                .isEqualTo("Toys");
    }

    @Disabled("until Tuesday")
    static class Switched extends Noted {}

    @Test
    void aDisabledClassIsSkippedWithoutReadingItsFiles() {
        Run run = Run.of(Switched.class).set("testCases", "absent.json").green();

        assertThat(run.skipReasons()).containsExactly("until Tuesday");
        assertThat(log).isEmpty();
    }

    @Test
    void anIdeCanRunADisabledClass() {
        Run run = Run.of(Switched.class)
                .parameter("junit.jupiter.conditions.deactivate", "org.junit.*Disabled*Condition");

        assertThat(run.green().passed()).hasSize(7);
    }

    @ExtendWith(ConjureComplianceExtension.class)
    static class Bare {
        @ClientUnderTest
        static ClientAdapter client() {
            return ToyClient.correct();
        }
    }

    static class Registered {
        @RegisterExtension
        static final ConjureComplianceExtension EXTENSION = new ConjureComplianceExtension();

        @ClientUnderTest
        static ClientAdapter client() {
            return ToyClient.correct();
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Bare.class, Registered.class})
    void theExtensionAloneIsEnough(Class<?> type) {
        Run run = Run.of(type).set("testCases", "toy/cases.json").set("ir", "toy/api.conjure.json");

        assertThat(run.green().passed()).hasSize(7);
    }

    @ToySuite
    static class Mixed {
        @ClientUnderTest
        static ClientAdapter client() {
            return notedClient();
        }

        @Test
        void ordinary(VerificationServer server) throws IOException {
            baseUri = server.baseUri();
            assertThat(server.missedCases()).hasSize(6);
            assertThat(ToyClient.get(URI.create(server.baseUri() + "/body/receiveFlag/1")))
                    .isEqualTo("false");
            assertThat(server.missedCases()).hasSize(5).doesNotContain("client/autoDeserialize/receiveFlag/no");
        }
    }

    @Test
    void ordinaryTestsTakeTheServerAndRunBesideTheCases() {
        assertThat(Run.of(Mixed.class).green().passed()).doesNotHaveDuplicates().hasSize(8);
        assertThat(log).containsExactly("create", "close");
        assertServerStopped();
    }

    @Test
    void selectingAnOrdinaryTestRunsNoCase() {
        Run run = Run.of(selectMethod(Mixed.class, "ordinary", VerificationServer.class.getName()));

        assertThat(run.green().tests()).containsExactly("ordinary(VerificationServer)");
    }

    @ToySuite
    static class OwnHarness {
        @Test
        void fails(VerificationServer server) {
            baseUri = server.baseUri();
            note("test");
        }
    }

    @Test
    void aClassMayUseTheServerAloneWhichStopsAfterAFailure() {
        throwAt = "test";

        assertThat(Run.of(OwnHarness.class).failure()).hasMessage("thrown at test");
        assertServerStopped();
    }

    private static void assertServerStopped() {
        assertThatThrownBy(() -> new Socket(baseUri.getHost(), baseUri.getPort()).close())
                .isInstanceOf(ConnectException.class);
    }
}
