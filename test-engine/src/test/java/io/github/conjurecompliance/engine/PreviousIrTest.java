package io.github.conjurecompliance.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ComplianceCases;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.wire.fixtures.Irs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;

class PreviousIrTest {
    private static final String API = "POST put /a: body body T\nGET get /b returns T\nobject T: a optional<string>";
    private static final List<String> TESTS = List.of("POST /a is compatible", "GET /b is compatible", Run.NONE_MISSED);

    @TempDir
    Path dir;

    @ConjureCompliance(ir = "${new}", previousIr = "${old}")
    static class Versions {}

    @ConjureCompliance(ir = "${new}", previousIr = "${old}")
    static class Factory {
        @TestFactory
        Stream<DynamicNode> cases(ComplianceCases cases) {
            return cases.dynamicTests();
        }
    }

    @ConjureCompliance(previousIr = "${old}")
    static class NoNewIr {}

    @ConjureCompliance(ir = "${new}", previousIr = "${old}", explore = 10)
    static class Exploring {}

    @ConjureCompliance(ir = "${new}", previousIr = "${old}")
    static class WithClient {
        @ClientUnderTest
        static ClientAdapter client() {
            return ToyClient.correct();
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Versions.class, Factory.class})
    void eachEndpointIsOneTestThatNamesAllItsBreaks(Class<?> type) throws IOException {
        Run same = compare(Run.of(type), API, API);
        assertThat(same.green().passed()).isEqualTo(TESTS);

        Run broken = compare(Run.of(type), API + ", b optional<string>, c optional<string>", API);
        assertThat(broken.tests()).isEqualTo(TESTS);
        assertThat(broken.failed()).isEqualTo(TESTS.subList(0, 2));
        assertThat(broken.failures().get(0))
                .hasMessageContainingAll(
                        "old client, new server",
                        "> POST /a application/json {\"b\":\"a\"}",
                        "also      breaks-old-client:T.c:removed (failed)");
    }

    @Test
    void aBreakOfNewClientsIsAbortedAndFailsUnderStrict() throws IOException {
        String wider = API + ", b optional<string>";

        assertThat(compare(Run.of(Versions.class), API, wider).green().abortMessages())
                .singleElement()
                .asString()
                .contains("breaks-new-client:T.b:added");
        assertThat(compare(Run.of(Versions.class), API, wider)
                        .set("strict", true)
                        .failed())
                .containsExactly(TESTS.get(0));
    }

    @Test
    void anUpdateAcceptsTheBreaksAndOneTestRunsAloneByItsMethod() throws IOException {
        String before = API + ", b optional<string>, c optional<string>";
        Path list = dir.resolve("breaks.json");

        compare(Run.of(Versions.class), before, API)
                .set("ignored", list)
                .set("updateIgnored", true)
                .green();
        Run alone = compare(
                        Run.of(DiscoverySelectors.selectMethod(
                                Versions.class, "server_breaking_ExampleService.put_compatible")),
                        before,
                        API)
                .set("ignored", list);

        assertThat(alone.green().tests()).containsExactly(TESTS.get(0));
        assertThat(alone.abortMessages()).singleElement().asString().startsWith("Ignored");
    }

    @Test
    void aClassThatCannotCompareSaysWhy() throws IOException {
        assertThat(compare(Run.of(NoNewIr.class), API, API).failure()).hasMessageContaining("needs two IRs");
        assertThat(compare(Run.of(Exploring.class), API, API).failure()).hasMessageContaining("Remove those settings");
        assertThat(compare(Run.of(WithClient.class), API, API).failure()).hasMessageContaining("a class of its own");
    }

    private Run compare(Run run, String before, String after) throws IOException {
        return run.parameter(
                        "old",
                        Files.writeString(dir.resolve("old.json"), Irs.text(before))
                                .toString())
                .parameter(
                        "new",
                        Files.writeString(dir.resolve("new.json"), Irs.text(after))
                                .toString());
    }
}
