package io.github.conjurecompliance.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.IrText;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Builds the IR: generates the services that bodies.yml lists, and runs the Conjure compiler on them and on api/. */
final class ApiCompiler {
    private static final String PACKAGE = "io.github.conjurecompliance.api.services";

    private ApiCompiler() {}

    static String compile(Path suite, Path conjureHome) throws IOException, InterruptedException {
        Map<String, String> files = new HashMap<>();
        for (Path file : CaseFiles.yamlFiles(suite.resolve("api"))) {
            files.put(String.valueOf(file.getFileName()), Files.readString(file));
        }
        files.put(
                "bodies.yml",
                Documents.read(Source.file(suite.resolve("bodies.yml")), ApiCompiler::bodyServices)
                        .toString());
        return compile(files, conjureHome);
    }

    /** Takes each definition file's text by its name. */
    static String compile(Map<String, ?> files, Path conjureHome) throws IOException, InterruptedException {
        Path work = Files.createTempDirectory("conjure-api");
        try {
            Path api = Files.createDirectory(work.resolve("api"));
            for (Map.Entry<String, ?> file : files.entrySet()) {
                Files.writeString(api.resolve(file.getKey()), file.getValue().toString());
            }

            return IrText.print(sorted(Documents.parse(Source.file(run(conjureHome, api, work)))));
        } finally {
            try (Stream<Path> made = Files.walk(work)) {
                for (Path file : made.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static Path run(Path conjureHome, Path api, Path work) throws IOException, InterruptedException {
        Path ir = work.resolve("ir.json");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        conjureHome.resolve("lib") + File.separator + "*",
                        "com.palantir.conjure.cli.ConjureCli",
                        "compile",
                        api.toString(),
                        ir.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new InputException(
                    "suite/api",
                    0,
                    "the Conjure compiler rejects the API:\n" + output.strip(),
                    "Fix it there, in suite/bodies.yml or in suite/shapes.yml");
        }
        return ir;
    }

    private static Node bodyServices(Node table) {
        Shape.onlyKeys(table, "the table", List.of("named", "unnamed"));
        Map<String, String> types = new LinkedHashMap<>();
        Shape.items(table, "named").forEach(name -> types.put(name.text(), name.text()));
        Shape.members(table, "unnamed")
                .forEach(row -> types.put(row.key(), row.value().text()));
        Map<String, Node> receive = new LinkedHashMap<>();
        Map<String, Node> confirm = new LinkedHashMap<>();
        Map<String, Node> echo = new LinkedHashMap<>();
        types.forEach((name, spelling) -> {
            String type = spelling.replaceAll("\\b[A-Z]\\w*", "types.$0");
            String path = " /receive" + name + "/{index}";
            receive.put(
                    "receive" + name,
                    Node.of("http", "GET" + path)
                            .with("args", Node.of("index", "integer"))
                            .with("returns", type));
            confirm.put(
                    "receive" + name,
                    Node.of("http", "POST" + path)
                            .with("args", Node.of("index", "integer").with("body", type)));
            echo.put(
                    "echo" + name,
                    Node.of("http", "POST /echo" + name)
                            .with("args", Node.of("body", type))
                            .with("returns", type));
        });
        return Node.of("types", Node.of("conjure-imports", Node.of("types", "types.yml")))
                .with(
                        "services",
                        Node.of(
                                        "AutoDeserializeService",
                                        service(
                                                "/body",
                                                "Sends a client the value of the case with this index.",
                                                receive))
                                .with(
                                        "AutoDeserializeConfirmService",
                                        service("/confirm", "Takes back the value that a client received.", confirm))
                                .with(
                                        "EchoService",
                                        service(
                                                "/body",
                                                "A server under test returns the body that it was given.",
                                                echo)));
    }

    private static Node service(String basePath, String docs, Map<String, Node> endpoints) {
        return Node.of("name", "Bodies")
                .with("package", PACKAGE)
                .with("base-path", basePath)
                .with("docs", docs)
                .with("endpoints", endpoints);
    }

    /** Sorts the definitions, because the Conjure compiler reads files in the order of the file system. */
    private static Node sorted(Node ir) {
        List<Node.Member> members = new ArrayList<>();
        for (Node.Member member : ir.members()) {
            List<Node> items = new ArrayList<>(member.value().items());
            items.sort(Comparator.comparing(IrText::nameOf));
            members.add(items.isEmpty() ? member : new Node.Member(member.key(), Node.array(items)));
        }
        return Node.object(members);
    }
}
