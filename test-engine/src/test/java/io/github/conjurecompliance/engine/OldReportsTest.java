package io.github.conjurecompliance.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ComplianceCases;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** CI publishes whatever it finds in the folder, so a run that cannot be set up must not leave the last one's score. */
class OldReportsTest {
    @ToySuite
    static class ByTheEngine {
        @ClientUnderTest
        static ClientAdapter client() {
            return ToyClient.correct();
        }
    }

    static class ByJupiter extends ByTheEngine {
        @TestFactory
        Stream<DynamicNode> cases(ComplianceCases cases) {
            return cases.dynamicTests();
        }
    }

    @ParameterizedTest
    @CsvSource({"ignored, absent.yml", "testCases, absent.json", "strict, perhaps", "only, no/such/case"})
    void aBadSettingLeavesNoReport(String setting, String value, @TempDir Path reports) {
        for (Class<?> type : List.of(ByTheEngine.class, ByJupiter.class)) {
            Path folder = reports.resolve(type.getName());
            Run.of(type).set("reportDir", reports).green();
            assertThat(folder.resolve("badge.svg")).exists();

            assertThat(Run.of(type)
                            .set("reportDir", reports)
                            .set(setting, value)
                            .failure())
                    .hasMessageContaining(value);
            assertThat(folder).isEmptyDirectory();
        }
    }
}
