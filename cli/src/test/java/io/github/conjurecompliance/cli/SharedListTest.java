package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An update removes nothing that another client, another server or the other end may need. */
class SharedListTest {
    private static final String API = "GET count /count returns integer";
    private static final String CASES = """
            client:
              autoDeserialize:
                receiveDoubleExample:
                  positive: ['{"value":1.5}']
                  negative: ['{"value":"1.5"}']
            """;

    @TempDir
    Path folder;

    private Invocation update(Path list, String mode, Object... options) throws IOException {
        Path cases = Files.writeString(folder.resolve("cases.yml"), CASES);
        return Invocation.of(
                "verify-client",
                "--test-cases",
                cases,
                "--ir",
                ReferenceRequests.IR,
                "--ignored",
                list,
                "--update-ignored",
                List.of(options),
                "--",
                OracleClient.command(ReferenceRequests.IR, mode));
    }

    @Test
    void aClientCannotUpdateTheListOfAnother() throws IOException {
        Path list = folder.resolve("list.json");
        update(list, "lenient").exitsWith(0);
        byte[] written = Files.readAllBytes(list);

        assertThat(update(list, "right").exitsWith(2).err())
                .contains("it was written for the client", "a list of its own");
        assertThat(list).hasBinaryContent(written);
    }

    @Test
    void aFixedServerUpdatesItsListFromAnotherPortButAnotherServerDoesNot() throws IOException {
        Path list = folder.resolve("list.yml");
        try (Application broken = new Application(folder, API, call -> Application.json("\"7\""));
                Application fixed = new Application(folder, API, call -> Application.json("7"))) {
            broken.verify("--ignored", list, "--update-ignored").exitsWith(0);
            String written = Files.readString(list);
            assertThat(written).contains("symptoms", "writtenFor:\n  server: 'http://127.0.0.1'\n");

            fixed.verify("--ignored", list, "--update-ignored", "--name", "other")
                    .exitsWith(2);
            assertThat(list).hasContent(written);
            fixed.verify("--ignored", list, "--update-ignored").exitsWith(0);
            assertThat(list).content(UTF_8).doesNotContain("symptoms");
            fixed.verify("--ignored", list, "--strict").exitsWith(0);
        }
    }

    @Test
    void aListWithNoNameLosesManyRulesOnlyOnceItHasOne() throws IOException {
        String rules = "rules:\n" + "  - {globs: ['client/**'], reason: mine}\n".repeat(3);
        Path list = Files.writeString(folder.resolve("list.yml"), rules);
        String line = "\"writtenFor\": {\"client\":\"Mine\"}";

        assertThat(update(list, "right", "--name", "Mine").exitsWith(2).err()).contains("remove 3 rules", line);
        assertThat(list).hasContent(rules);
        Files.writeString(list, rules + line + "\n");
        update(list, "right", "--name", "Mine").exitsWith(0);
        assertThat(list).hasContent(line);
    }

    @Test
    void aRuleWithNoSideOutlivesTheUpdateOfOneSide() throws IOException {
        String sideless = """
                rules:
                  - {topics: [primitives], reason: The server's bug.}
                  - {globs: ['**'], reason: The server's too.}
                  - {symptoms: [accepts-number-as-string]}
                  - {topics: [errors]}
                """;
        Path list = Files.writeString(folder.resolve("list.yml"), sideless + "  - {globs: ['**'], side: client}\n");

        assertThat(update(list, "right", "--name", "Mine").exitsWith(0).out()).contains("give its rule a \"side\"");
        assertThat(list).hasContent(sideless + "writtenFor:\n  client: 'Mine'\n");
    }
}
