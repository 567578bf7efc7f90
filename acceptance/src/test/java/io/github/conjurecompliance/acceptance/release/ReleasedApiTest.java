package io.github.conjurecompliance.acceptance.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.acceptance.plain.ExampleClientComplianceTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program written against a release keeps working. */
class ReleasedApiTest {
    private static final String RELEASES = "io.github.conjurecompliance.acceptance.release.Release#all";

    /** So that nothing becomes public by accident. */
    @Test
    void theCheckedInDumpIsCurrent() throws Exception {
        List<String> now = new ArrayList<>(Surface.api());
        now.addAll(Surface.flags());
        Path written = Files.write(Path.of("target/public-api.txt"), now);

        assertThat(Files.readAllLines(Path.of("public-api.txt")))
                .as("If the change is meant, copy %s over public-api.txt", written)
                .containsExactlyElementsOf(now);
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyTypeAndMemberStays(Release release) throws IOException {
        assertThat(Surface.api()).containsAll(release.lines("api.txt"));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void usersHaveNothingMoreToImplementOrToSet(Release release) throws IOException {
        assertThat(Surface.api())
                .filteredOn(line -> line.matches("(adapter.ClientAdapter|junit.(ConjureCompliance|\\w+UnderTest)): .*"))
                .filteredOn(line -> line.contains(" abstract ") && !line.contains(") default "))
                .isNotEmpty()
                .isSubsetOf(release.lines("api.txt"));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyFlagStaysAndNoCommandRequiresANewOne(Release release) throws Exception {
        List<String> released = release.lines("flags.txt");
        List<String> commands = released.stream().map(ReleasedApiTest::command).toList();

        // A flag that was required may become optional, or repeatable.
        assertThat(released).allSatisfy(flag -> assertThat(Surface.flags())
                .containsAnyOf(flag, flag.replace(", required", ""), flag.replace(", required", ", repeated")));
        assertThat(Surface.flags())
                .filteredOn(flag -> flag.endsWith("required") && commands.contains(command(flag)))
                .isSubsetOf(released);
    }

    /** A parameter that is no setting fails the class. */
    @ParameterizedTest
    @MethodSource(RELEASES)
    void everySettingStays(Release release, @TempDir Path reports) throws IOException {
        Map<String, String> settings = new HashMap<>();
        for (String line : release.lines("settings.properties")) {
            settings.put(line.substring(0, line.indexOf('=')), line.substring(line.indexOf('=') + 1));
        }

        Report report = Report.of(ExampleClientComplianceTest.class, reports, settings);

        assertThat(report.red()).isFalse();
        assertThat(report.withStatus("passed")).isNotEmpty();
    }

    /** Users implement the interfaces that are generated from it, so one more endpoint would break their build. */
    @ParameterizedTest
    @MethodSource(RELEASES)
    void theCoreIrHasTheSameEndpointsAtTheSameRoutes(Release release) throws IOException {
        List<String> routes = new ArrayList<>();
        JsonNode ir = new ObjectMapper()
                .readTree(Release.ROOT.resolve("verification-api.conjure.json").toFile());
        for (JsonNode service : ir.get("services")) {
            for (JsonNode endpoint : service.get("endpoints")) {
                routes.add(service.at("/serviceName/name").asText() + "."
                        + endpoint.get("endpointName").asText() + " "
                        + endpoint.get("httpMethod").asText() + " "
                        + endpoint.get("httpPath").asText());
            }
        }

        assertThat(routes).containsExactlyInAnyOrderElementsOf(release.lines("routes.txt"));
    }

    private static String command(String flag) {
        return flag.substring(0, flag.indexOf(' '));
    }
}
