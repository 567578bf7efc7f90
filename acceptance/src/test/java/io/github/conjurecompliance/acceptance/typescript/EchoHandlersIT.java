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
        assertThat(go)
                .doesNotContain("undefined", "AutoDeserialize")
                .contains(
                        "EchoListsMap(_ context.Context, bodyArg map[string][]string) (result map[string][]string, _ error) { return bodyArg, nil }",
                        "PresentBinary(_ context.Context, valueArg io.ReadCloser) (result *io.ReadCloser, _ error) { return &valueArg, nil }",
                        "secondArg string) (result types.TwoParameters, _ error) { return types.TwoParameters{First: firstArg,Second: secondArg}, nil }",
                        "CookieAuth(_ context.Context, token bearertoken.Token, indexArg int) (result string, _ error) { return string(token), nil }",
                        "{ return errors.NewWithSafeAndUnsafe(valueArg.First,valueArg.Second) }",
                        "OptionalBinary(_ context.Context, indexArg int) (result *io.ReadCloser, _ error) { return result, nil }",
                        "VoidGet(_ context.Context, indexArg int) (_ error) { return nil }");
    }
}
