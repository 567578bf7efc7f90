package io.github.conjurecompliance.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;
import static org.junit.platform.launcher.TagFilter.excludeTags;
import static org.junit.platform.launcher.TagFilter.includeTags;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToyServer;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ComplianceCases;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.launcher.PostDiscoveryFilter;

/** Each mistake gives one failure that names it, and no test that passes. */
class BadInputTest {
    @TempDir
    Path dir;

    @ToySuite
    @Tag("wire")
    static class Client {
        @ClientUnderTest
        static ClientAdapter client() {
            return ToyClient.correct();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            testCases      | absent.json     | neither on the class path nor at
            ir             | absent.json     | the setting ir names this file
            ignored        | absent.yml      | -Dconjure.compliance.updateIgnored=true
            testCases      | ${unset.key}/a  | Set ${unset.key} as a system property
            strict         | yes             | Give true or false
            timeoutSeconds | -1              | Give a number from 0
            seed           | 1.5             | Give a whole number
            server         | localhost:8000  | Give embedded, container:IMAGE, or a URL
            server         | container:      | Give embedded, container:IMAGE, or a URL
            server         | container:image | estcontainers
            only           | client/*        | ** crosses parts
            stict          | true            | the nearest is "conjure.compliance.strict"
            """)
    void aBadSetting(String setting, String value, String message) {
        assertRejected(Run.of(Client.class).set(setting, value), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"testCases", "ir", "ignored"})
    void aMalformedFile(String setting) throws IOException {
        Path file = Files.writeString(dir.resolve("bad.json"), "{\n\n  \"client\" 1\n}");

        assertRejected(Run.of(Client.class).set(setting, file), file + ":3:");
    }

    @Test
    void anEndpointThatTheIrLacks() throws IOException {
        Path file = Files.writeString(dir.resolve("cases.json"), """
                {"client": {"autoDeserialize": {
                  "receiveFlags": {"positive": ["true"]}}}}""");

        assertRejected(Run.of(Client.class).set("testCases", file), file + ":2:", "receiveFlags");
    }

    @Test
    void aSuiteWithNoCasesForTheSide() throws IOException {
        Path file = Files.writeString(dir.resolve("cases.json"), """
                {"server": {"autoDeserialize": {"echoFlag": {"positive": ["true"]}}}}""");

        assertRejected(Run.of(Client.class).set("testCases", file), "has no cases for a client");
    }

    @Test
    void aUrlAtWhichNoVerificationServerAnswers() throws Exception {
        try (RunningServer other = ToyServer.correct()) {
            assertRejected(Run.of(Client.class).set("server", other.baseUri()), "no verification server answers");
        }
    }

    @Test
    void noFilterOnCasesHidesAMistake() {
        PostDiscoveryFilter bySurefire = test -> FilterResult.includedIf(
                test.getSource().isEmpty() || test.getLegacyReportingName().startsWith("client_"));

        for (PostDiscoveryFilter filter :
                List.of(bySurefire, includeTags("level-must & side-client"), excludeTags("level-should"))) {
            assertRejected(Run.of(Client.class).set("ir", "absent.json").filter(filter), "absent.json");
        }
    }

    @Test
    void aClassThatIsFilteredOutByItsOwnTagIsNotLookedAt() {
        assertThat(Run.of(Client.class)
                        .set("ir", "absent.json")
                        .filter(excludeTags("wire"))
                        .tests())
                .isEmpty();
    }

    @Test
    void aRerunFailsAgain() {
        Run first = Run.of(Client.class).set("ir", "absent.json");

        assertRejected(
                Run.of(selectUniqueId(first.descriptors().get(0).getUniqueId())).set("ir", "absent.json"),
                "absent.json");
    }

    @Test
    void aBrokenClassLeavesTheOthersAlone() {
        Run run = Run.of(Empty.class, Client.class);

        assertThat(run.failures()).hasSize(1);
        assertThat(run.passed()).hasSize(7);
    }

    @ToySuite
    static class Empty {}

    static class Unannotated {
        @ClientUnderTest
        static ClientAdapter client() {
            return ToyClient.correct();
        }
    }

    static class TwoClients extends Client {
        @ClientUnderTest
        static ClientAdapter other() {
            return ToyClient.correct();
        }
    }

    @ToySuite
    static class WrongParameter {
        @ClientUnderTest
        static ClientAdapter client(String baseUri) {
            return ToyClient.correct();
        }
    }

    @ToySuite
    static class WrongResult {
        @ServerUnderTest
        static String server() {
            return "";
        }
    }

    static class StaticFactory extends Client {
        @TestFactory
        static Stream<DynamicNode> cases(ComplianceCases cases) {
            return cases.dynamicTests();
        }
    }

    @ConjureCompliance(testCases = "toy/cases.json", ir = "toy/api.conjure.json", exclude = "receiveCount")
    static class NotDerived extends Client {}

    static Stream<Arguments> badClasses() {
        return Stream.of(
                Arguments.of(Empty.class, "no implementation under test"),
                Arguments.of(Unannotated.class, "Put @ConjureCompliance on it"),
                Arguments.of(TwoClients.class, "2 @ClientUnderTest methods, client and other"),
                Arguments.of(WrongParameter.class, "take one java.net.URI, or nothing"),
                Arguments.of(WrongResult.class, "returns String"),
                Arguments.of(StaticFactory.class, "neither static nor private"),
                Arguments.of(NotDerived.class, "apply only to a derived suite"));
    }

    @ParameterizedTest
    @MethodSource("badClasses")
    void aClassThatCannotBeRun(Class<?> type, String message) {
        assertRejected(Run.of(type), type.getName(), message);
    }

    static final class Foreign implements Extension {}

    @DisabledOnOs(OS.AIX)
    static class Conditional extends Client {}

    @Timeout(5)
    static class Timed extends Client {}

    @ExtendWith(Foreign.class)
    interface Extending {}

    static class Extended extends Client implements Extending {}

    static class Registering extends Client {
        @RegisterExtension
        static final Foreign EXTENSION = new Foreign();
    }

    static class Injected extends Client {
        @TempDir
        static Path folder;
    }

    static class Repeating extends Client {
        @BeforeEach
        void prepare() {}
    }

    static class Asking extends Client {
        @BeforeAll
        static void prepare(TestInfo info) {}
    }

    static class Outer {
        @Nested
        class Inner extends Client {}
    }

    static Stream<Arguments> jupiterFeatures() {
        return Stream.of(
                Arguments.of(Conditional.class, "@DisabledOnOs on the class"),
                Arguments.of(Timed.class, "@Timeout on the class"),
                Arguments.of(Extended.class, "the extension Foreign on the class"),
                Arguments.of(Registering.class, "@RegisterExtension on the field EXTENSION"),
                Arguments.of(Injected.class, "@TempDir on the field folder"),
                Arguments.of(Repeating.class, "@BeforeEach on the method prepare"),
                Arguments.of(Asking.class, "the TestInfo parameter of the method prepare"),
                Arguments.of(Outer.class, "@Nested on the class"));
    }

    @ParameterizedTest
    @MethodSource("jupiterFeatures")
    void aFeatureThatOnlyJupiterHasPointsToTheFactory(Class<?> type, String feature) {
        assertRejected(Run.of(type), "cannot honour " + feature, "@TestFactory");
    }

    private static void assertRejected(Run run, String... parts) {
        assertThat(run.failure()).isInstanceOf(AssertionError.class).hasMessageContainingAll(parts);
        assertThat(run.passed()).isEmpty();
    }
}
