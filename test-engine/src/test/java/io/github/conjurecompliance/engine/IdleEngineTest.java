package io.github.conjurecompliance.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.github.conjurecompliance.wire.input.InputException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** What a project pays for the engine when it selects no compliance class. */
class IdleEngineTest {
    static class Plain {
        @Test
        void passes() {}

        public static void main(String[] arguments) {
            SummaryGeneratingListener listener = new SummaryGeneratingListener();
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(selectClass(Plain.class))
                                    .build(),
                            listener);
            System.out.println("Succeeded: " + listener.getSummary().getTestsSucceededCount());
        }
    }

    @Test
    void nothingOfTheVerifierOrItsLibrariesIsLoaded() throws Exception {
        ProcessBuilder java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Xlog:class+load:stdout:none",
                        Plain.class.getName())
                .redirectErrorStream(true);
        java.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = java.start();
        List<String> lines = new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();

        assertThat(process.waitFor()).isZero();
        assertThat(lines).contains("Succeeded: 1");
        assertThat(lines.stream().map(line -> line.split(" ", 2)[0]))
                .contains(ConjureComplianceEngine.class.getName())
                .filteredOn(name -> name.matches("(io\\.netty|com\\.fasterxml|okhttp3|.*\\.verifier|.*\\.wire)\\..*"))
                // The JVM loads an exception's class to verify code that throws it.
                .isSubsetOf(InputException.class.getName());
    }
}
