package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.cli.api.ApiLoader;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.ConjureYaml;
import io.github.conjurecompliance.verifier.generate.GeneratedSuite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Conjure's compiler has to turn the sources that the kit prints back into the same IR. */
class ConjureYamlTest {
    private static final String METADATA = """
        types:
          imports:
            Marker: {base-type: any, external: {java: com.example.Marker}}
            SafeId: {base-type: safelong, external: {java: java.lang.Long}, safety: safe}
            AnyId: {base-type: any, external: {java: java.lang.Long}}
          definitions:
            default-package: com.example
            objects:
              Secret: {alias: string, safety: do-not-log, docs: "Say \\"hi\\"\\n  */ \\\\u \\a \\t # é\\n"}
              Mode: {values: [{value: 'ON', docs: 'null', deprecated: '12'}, 'NULL', 'TRUE']}
              Item: {fields: {'on': {type: string, docs: ' a: b ', deprecated: 'no', safety: unsafe}, id: SafeId, other: AnyId}}
            errors:
              Gone: {namespace: Shop, code: NOT_FOUND, docs: Gone., safe-args: {id: {type: string, docs: Id.}}, unsafe-args: {mode: Mode}}
        services:
          ItemService:
            package: com.example
            docs: Items.
            endpoints:
              get:
                http: GET /items/{id}
                auth: cookie:SESSION
                tags: [read]
                markers: [Marker]
                deprecated: Use find.
                errors: [{error: Gone, docs: If deleted.}]
                args:
                  id: {type: string, docs: Id., tags: [key], markers: [Marker]}
                  page: {type: optional<integer>, param-type: query, param-id: p, safety: safe}
        """;

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"verification-api.conjure.json", "shapes-api.conjure.json"})
    void aBundledIrComesBack(String file) throws IOException {
        assertComesBack(Source.file(Launched.ROOT.resolve(file)), directory);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2})
    void aGeneratedIrComesBack(long seed) throws IOException {
        Source ir = new GeneratedSuite(seed).ir();

        assertComesBack(ir, directory);
        assertThat(String.join("", ConjureYaml.files(Documents.parse(ir)).values())
                        .chars()
                        .filter(c -> c > 127))
                .isEmpty();
    }

    /** SnakeYAML 2.3 fails where a character of two chars lies across the end of its buffer. */
    @Test
    void anEmojiCompilesAtAnyPlaceInAFile() throws IOException {
        for (String shift : List.of("", "x")) {
            String docs = shift + "\uD83D\uDCE6".repeat(2000);
            Path file = Files.writeString(
                    directory.resolve("emoji.yml"),
                    "types: {definitions: {objects: {Box: {package: com.example, alias: string, docs: " + docs
                            + "}}}}");

            assertThat(new ObjectMapper()
                            .readTree(ApiLoader.ir(file).text())
                            .at("/types/0/alias/docs")
                            .asText())
                    .isEqualTo(docs);
        }
    }

    @Test
    void metadataComesBackFromOneFile() throws IOException {
        Source ir = ApiLoader.ir(Files.writeString(directory.resolve("given.yml"), METADATA));

        assertThat(ConjureYaml.files(Documents.parse(ir))).containsOnlyKeys("api.yml");
        assertComesBack(ir, directory);
    }

    static void assertComesBack(Source ir, Path directory) throws IOException {
        Path sources = Files.createDirectory(directory.resolve("sources"));
        for (Map.Entry<String, String> file :
                ConjureYaml.files(Documents.parse(ir)).entrySet()) {
            Files.writeString(sources.resolve(file.getKey()), file.getValue());
        }
        Set<JsonNode> compiled = definitions(ApiLoader.ir(sources));
        Set<JsonNode> given = definitions(ir);
        assertThat(given).filteredOn(each -> !compiled.contains(each)).isEmpty();
        assertThat(compiled).hasSameSizeAs(given);
    }

    private static Set<JsonNode> definitions(Source ir) throws IOException {
        JsonNode document = new ObjectMapper().readTree(ir.text());
        List<JsonNode> all = new ArrayList<>();
        List.of("types", "errors", "services").forEach(key -> document.get(key).forEach(all::add));
        return new HashSet<>(all);
    }
}
