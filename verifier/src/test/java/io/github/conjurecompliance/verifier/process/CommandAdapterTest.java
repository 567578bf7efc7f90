package io.github.conjurecompliance.verifier.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.wire.input.InputException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class CommandAdapterTest {
    @TempDir
    Path directory;

    private record Asked(String endpoint, Map<String, String> args, Optional<String> auth) implements Call {
        @Override
        public URI baseUri() {
            return URI.create("http://127.0.0.1:1/base");
        }

        @Override
        public String packageName() {
            return "com.example";
        }

        @Override
        public String service() {
            return "Service";
        }
    }

    @AfterEach
    void nothingIsLeft() {
        assertThat(Thread.getAllStackTraces().keySet())
                .extracting(Thread::getName)
                .noneMatch(name -> name.startsWith("conjure-compliance-adapter"));
        assertThat(ProcessHandle.current().descendants())
                .noneMatch(process -> process.info().commandLine().orElse("").contains("ScriptedCommand"));
    }

    @Test
    void speaksTheProtocolAndAsksTheCommandToExit() {
        try (CommandAdapter adapter = start("")) {
            assertThat(adapter.call(new Asked("echo", Map.of("value", "\"\u00e9\u2028\""), Optional.of("t")))
                            .text())
                    .isEqualTo("{\"id\":1,\"baseUrl\":\"http://127.0.0.1:1/base\",\"package\":\"com.example\","
                            + "\"service\":\"Service\",\"endpoint\":\"echo\","
                            + "\"args\":{\"value\":\"\\\"\\u00e9\\u2028\\\"\"},\"auth\":\"t\"}");
            assertThat(adapter.call(call("echo")).text())
                    .startsWith("{\"id\":2,")
                    .endsWith("\"args\":{}}");
            Outcome error = adapter.call(call("error"));
            assertThat(error).hasToString("error {}");
            assertThat(error.status()).hasValue(404);
            assertThat(adapter.call(call("failure"))).hasToString("failure \u00e9");
            assertThat(adapter.call(call("untidy"))).hasToString("result null");
            assertThat(adapter.call(call("chatty"))).hasToString("result null");
        }
        assertThat(directory.resolve("ended")).exists();
    }

    @ParameterizedTest
    @CsvSource({
        "crash, exited with status 7",
        "log, The line: starting up",
        "wrongId, does not have the id 1",
        "noId, does not have the id 1",
        "twoOutcomes, Give exactly one of",
        "bareValue, Give it as a string",
        "latin1, is not UTF-8",
        "closeStdout, closed its stdout",
        "endless, longer than the limit of 16 MiB"
    })
    void aFailedCommandIsNotARejectionAndFailsOneCall(String action, String explanation) {
        try (CommandAdapter adapter = start("")) {
            Outcome outcome = adapter.call(call(action));
            assertThat(outcome.kind()).isEqualTo(Outcome.Kind.UNSUPPORTED);
            assertThat(outcome.text())
                    .contains(explanation)
                    .endsWith("last words")
                    .doesNotContain("early")
                    .hasSizeLessThan(1500);
            assertThat(adapter.call(call("untidy"))).hasToString("result null");
        }
    }

    @Test
    void anInterruptEndsAHang() throws Exception {
        try (CommandAdapter adapter = start("")) {
            Outcome outcome = interrupted(adapter, call("hang"), () -> Files.exists(directory.resolve("hanging")));
            assertThat(outcome.kind()).isEqualTo(Outcome.Kind.UNSUPPORTED);
            assertThat(outcome.text()).contains("no answer in time").endsWith("last words");
            assertThat(adapter.call(call("untidy"))).hasToString("result null");
        }
    }

    @Test
    void anInterruptEndsAWriteToAFullPipe() throws Exception {
        try (CommandAdapter adapter = start("deaf")) {
            Call large = new Asked("echo", Map.of("value", "x".repeat(4 << 20)), Optional.empty());
            Outcome outcome = interrupted(adapter, large, () -> Thread.getAllStackTraces().entrySet().stream()
                    .anyMatch(thread -> thread.getKey().getName().endsWith("adapter-stdin")
                            && Arrays.toString(thread.getValue()).contains("writeBytes")));
            assertThat(outcome.text()).contains("no answer in time");
        }
    }

    @Test
    void aCommandThatNeverAnswersIsAnOutage() {
        try (CommandAdapter adapter = start("dead")) {
            for (int i = 1; i < CommandAdapter.MAX_SILENT_STARTS; i++) {
                assertThat(adapter.call(call("echo")).kind()).isEqualTo(Outcome.Kind.UNSUPPORTED);
            }
            assertThatThrownBy(() -> adapter.call(call("echo")))
                    .isInstanceOfSatisfying(UnreachableException.class, outage -> assertThat(outage.detail())
                            .contains("status 3", "cannot find module"));
        }
    }

    @Test
    void restartsAreBounded() {
        try (CommandAdapter adapter = start("")) {
            adapter.call(call("echo"));
            for (int i = 0; i < CommandAdapter.MAX_RESTARTS; i++) {
                assertThat(adapter.call(call("noId")).kind()).isEqualTo(Outcome.Kind.UNSUPPORTED);
            }
            assertThatThrownBy(() -> adapter.call(call("noId")))
                    .isInstanceOf(UnreachableException.class)
                    .hasMessageContaining("20 restarts");
        }
    }

    @Test
    void aCommandThatCannotStartIsAnOutage() {
        assertThatThrownBy(() -> ClientAdapter.ofCommand(
                        directory.resolve("node adapter.js").toString()))
                .isInstanceOfSatisfying(UnreachableException.class, outage -> assertThat(outage.detail())
                        .contains("No shell"));
        assertThatThrownBy(ClientAdapter::ofCommand).isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "lingering"})
    void closingEndsTheCommandAndItsChildren(String mode) throws Exception {
        long child;
        try (CommandAdapter adapter = start(mode)) {
            child = Long.parseLong(adapter.call(call("spawn")).text());
            assertThat(runs(child)).isTrue();
        }
        await(() -> !runs(child));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aChildStartedJustBeforeACrashIsEndedToo() throws Exception {
        try (CommandAdapter adapter = start("")) {
            adapter.call(call("echo"));
            String text = adapter.call(call("spawnAndCrash")).text();
            assertThat(text).contains("exited with status 1");
            long child = Long.parseLong(text.substring(text.lastIndexOf(' ') + 1));
            await(() -> !runs(child));
        }
    }

    private CommandAdapter start(String mode) {
        return CommandAdapter.start(ScriptedCommand.command(mode, directory), stderr -> {});
    }

    private static Call call(String action) {
        return new Asked(action, Map.of(), Optional.empty());
    }

    /** A killed process that nobody has reaped yet is still listed, but has no program. */
    private static boolean runs(long pid) {
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().command())
                .isPresent();
    }

    /** Interrupts repeatedly, as the watchdog does. */
    private static Outcome interrupted(CommandAdapter adapter, Call call, Callable<Boolean> when) throws Exception {
        AtomicReference<Outcome> outcome = new AtomicReference<>();
        Thread caller = new Thread(() -> outcome.set(adapter.call(call)));
        caller.start();
        await(when);
        while (caller.isAlive()) {
            caller.interrupt();
            caller.join(2);
        }
        return outcome.get();
    }

    private static void await(Callable<Boolean> condition) throws Exception {
        for (int tries = 0; !condition.call(); tries++) {
            assertThat(tries).as("tries until the condition holds").isLessThan(3000);
            Thread.sleep(10);
        }
    }
}
