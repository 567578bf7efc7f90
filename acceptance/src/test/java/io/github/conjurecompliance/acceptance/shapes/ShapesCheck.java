package io.github.conjurecompliance.acceptance.shapes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.palantir.conjure.java.undertow.lib.UndertowService;
import io.github.conjurecompliance.acceptance.Commands;
import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.acceptance.conjurejava.UndertowServers;
import io.github.conjurecompliance.acceptance.typescript.TypeScript;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.EchoServices;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Real generators on the shapes suite, each less what it cannot generate. The code takes too long to build in every run. */
class ShapesCheck {
    private static final Path WORK = Path.of("target/shapes");
    // Below the folder whose node_modules it needs.
    private static final Path TYPESCRIPT = Path.of("typescript/target/shapes");
    private static final Path TOOLS = Path.of("target/tools");

    @Test
    void eachFailsJustWhatItsListSays() throws Exception {
        TypeScript.skipWithoutNode();
        Files.createDirectories(WORK);
        CannotGenerate dialogue = CannotGenerate.by("objects", "dialogue");
        CannotGenerate undertow = CannotGenerate.by("objects", "undertow");
        CannotGenerate typescript = CannotGenerate.by("typescript");
        TypeScript.build(typescript.writeIr(WORK.resolve("typescript.json")), TYPESCRIPT);

        Map<String, Report> reports = new LinkedHashMap<>();
        ClassLoader usual = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader generated = generateJava(dialogue, undertow)) {
            Thread.currentThread().setContextClassLoader(generated);
            reports.put("dialogue", Report.of(Dialogue.class, WORK, dialogue.settings("dialogue")));
            reports.put("undertow", Report.of(Undertow.class, WORK, undertow.settings("undertow")));
        } finally {
            Thread.currentThread().setContextClassLoader(usual);
        }
        reports.put("typescript", Report.of(Node.class, WORK, typescript.settings("typescript")));

        reports.forEach((name, report) -> {
            assertThat(report.red()).as(report.summary()).isFalse();
            assertThat(report.summary()).as(name).contains("Left out: ", "No failures in a partial run");
        });
    }

    private static URLClassLoader generateJava(CannotGenerate dialogue, CannotGenerate undertow) throws Exception {
        Path server = undertow.writeIr(WORK.resolve("undertow.json"));
        Commands.run(List.of(
                Commands.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                tool("conjure-java-") + "/lib/*",
                "src/build/Generate.java",
                ".",
                WORK.toString(),
                ".",
                "OBJECTS=" + server,
                "UNDERTOW=" + server,
                "DIALOGUE=" + dialogue.writeIr(WORK.resolve("dialogue.json"))));
        Path classes = Files.createTempDirectory(WORK, "classes");
        List<String> javac =
                new ArrayList<>(List.of("-proc:none", "-nowarn", "-XDstringConcat=inline", "-d", classes.toString()));
        try (Stream<Path> files = Files.walk(WORK.resolve("generated-sources"))) {
            files.map(Path::toString).filter(file -> file.endsWith(".java")).forEach(javac::add);
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, errors, errors, javac.toArray(String[]::new)))
                .as(() -> errors.toString(UTF_8))
                .isZero();
        return new URLClassLoader(new URL[] {classes.toUri().toURL()}, ShapesCheck.class.getClassLoader());
    }

    private static Path tool(String prefix) throws IOException {
        try (Stream<Path> tools = Files.list(TOOLS)) {
            return tools.filter(tool -> tool.getFileName().toString().startsWith(prefix))
                    .findFirst()
                    .orElseThrow();
        }
    }

    @ConjureCompliance(name = "Dialogue", suite = "shapes")
    static class Dialogue {
        @ClientUnderTest
        static ClientAdapter client(URI baseUri) {
            return Example.dialogue(baseUri);
        }
    }

    @ConjureCompliance(name = "Undertow", suite = "shapes")
    static class Undertow {
        @ServerUnderTest
        static RunningServer server(EchoServices echo) throws Exception {
            ClassLoader generated = Thread.currentThread().getContextClassLoader();
            List<UndertowService> services = new ArrayList<>();
            for (JsonNode service : new ObjectMapper()
                    .readTree(WORK.resolve("undertow.json").toFile())
                    .get("services")) {
                String prefix = service.at("/serviceName/package").asText() + ".";
                String name = service.at("/serviceName/name").asText();
                Class<?> type = generated.loadClass(prefix + "Undertow" + name);
                services.add((UndertowService) generated
                        .loadClass(prefix + name + "Endpoints")
                        .getMethod("of", type)
                        .invoke(null, echo.implement(type)));
            }
            return UndertowServers.start(services.toArray(UndertowService[]::new));
        }
    }

    @ConjureCompliance(name = "TypeScript", suite = "shapes")
    static class Node {
        @ClientUnderTest
        static ClientAdapter client() {
            return ClientAdapter.ofCommand(
                    "node",
                    "../adapters/conjure-typescript.js",
                    TYPESCRIPT.resolve("client").toString());
        }
    }
}
