package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.api.cases.IgnoredTestCases;
import io.github.conjurecompliance.api.cases.TestCases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A harness in any language can read the kit's files with code generated from the IR. Here it is conjure-java's. */
class GeneratedFormatsTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));

    // A server's mapper rejects unknown fields, so nothing in a file can be missing from its type.
    private final ObjectMapper mapper = ObjectMappers.newServerJsonMapper();

    static List<Path> ignoreLists() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/ignored"))) {
            return Stream.concat(
                            files.sorted(), Stream.of(Example.DIALOGUE_LIST).map(Path::of))
                    .toList();
        }
    }

    @Test
    void readsTheSuite() throws IOException {
        TestCases suite = mapper.readValue(ROOT.resolve("test-cases.json").toFile(), TestCases.class);

        assertThat(suite.getClient().orElseThrow().getAutoDeserialize()).isNotEmpty();
        assertThat(suite.getServer().orElseThrow().getRequests()).isNotEmpty();
        // An enum takes any text, and marks what it does not know.
        assertThat(suite.getClient().orElseThrow().getResponses().values().stream()
                        .flatMap(List::stream))
                .isNotEmpty()
                .allSatisfy(each -> each.getKind()
                        .ifPresent(kind -> assertThat(kind.get().name()).isNotEqualTo("UNKNOWN")));
    }

    @ParameterizedTest
    @MethodSource("ignoreLists")
    void readsAnIgnoreListWhoseEveryRuleHasAReason(Path file) throws IOException {
        IgnoredTestCases list =
                mapper.treeToValue(new ObjectMapper(new YAMLFactory()).readTree(file.toFile()), IgnoredTestCases.class);

        assertThat(list.getRules()).isNotEmpty().allMatch(rule -> rule.getReason()
                .isPresent());
        assertThat(list.getClient()).isEmpty();
        assertThat(list.getServer()).isEmpty();
    }
}
