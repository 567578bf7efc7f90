package io.github.conjurecompliance.verifier.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DebuggerTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -Dno.debugger=true | interrupted
            -agentlib:jdwp=transport=dt_socket,server=y,suspend=n,quiet=y,address=127.0.0.1:0 | left alone
            """)
    void theWatchdogIsOffUnderADebugger(String option, String expected) throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Process process = new ProcessBuilder(
                        java.toString(),
                        option,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Breakpoint.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).strip())
                .isEqualTo(expected);
        assertThat(process.waitFor()).isZero();
    }

    /** Stands still for far longer than the limit, as a thread at a breakpoint does. */
    static final class Breakpoint {
        public static void main(String[] args) {
            try (Watchdog watchdog = new Watchdog(Duration.ofMillis(1))) {
                watchdog.watch(() -> {});
                Thread.sleep(3000);
                System.out.println("left alone");
            } catch (InterruptedException e) {
                System.out.println("interrupted");
            }
        }
    }
}
