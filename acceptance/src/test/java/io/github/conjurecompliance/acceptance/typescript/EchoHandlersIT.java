package io.github.conjurecompliance.acceptance.typescript;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.Jar;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EchoHandlersIT {
    @Test
    void theScriptTurnsEachKindOfRuleIntoAHandler(@TempDir Path folder) throws Exception {
        TypeScript.skipWithoutNode();
        String rules = folder.resolve("rules.json").toString();
        Jar.run("echo-rules", "--out", rules);

        Process script = new ProcessBuilder("node", "../adapters/go-echo-handlers.js", rules, "example/api")
                .redirectErrorStream(true)
                .start();
        String go = new String(script.getInputStream().readAllBytes(), UTF_8);

        assertThat(script.waitFor()).as(go).isZero();
        assertThat(go.lines().filter(line -> line.contains("Arg io.ReadCloser")))
                .hasSizeGreaterThan(1)
                .allMatch(handler -> handler.contains("readWhole("));
        assertThat(go)
                .doesNotContain("undefined", "AutoDeserialize")
                .contains(
                        "EchoListsMap(_ context.Context, bodyArg map[string][]string) (result map[string][]string, err error) { return bodyArg, nil }",
                        "PresentBinary(_ context.Context, valueArg io.ReadCloser) (result *io.ReadCloser, err error) { if valueArg, err = readWhole(valueArg); err != nil { return }; return &valueArg, nil }",
                        "io.ReadAll(body)",
                        "secondArg string) (result types.TwoParameters, err error) { return types.TwoParameters{First: firstArg,Second: secondArg}, nil }",
                        "CookieAuth(_ context.Context, token bearertoken.Token, indexArg int) (result string, err error) { return string(token), nil }",
                        "{ return errors.NewWithSafeAndUnsafe(valueArg.First,valueArg.Second) }",
                        "OptionalBinary(_ context.Context, indexArg int) (result *io.ReadCloser, err error) { return result, nil }",
                        "VoidGet(_ context.Context, indexArg int) (err error) { return nil }");
    }
}
