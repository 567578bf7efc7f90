package io.github.conjurecompliance.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToyServer;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.server.StandaloneServer;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.transport.HttpListener;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private static final String QUOTED = """
            {"client": {"autoDeserialize": {"receiveFlag": ["\\"true\\""]}}}""";

    private static Callable<ClientAdapter> client = ToyClient::lenient;

    @TempDir
    Path dir;

    @ToySuite
    static class Client {
        @ClientUnderTest
        static ClientAdapter client() throws Exception {
            return client.call();
        }
    }

    @BeforeEach
    void reset() {
        client = ToyClient::lenient;
    }

    @Test
    void aListedCaseThatFailsIsAbortedAndOneThatPassesFails() throws IOException {
        Path list = Files.writeString(dir.resolve("ignored.json"), QUOTED);

        assertThat(Run.of(Client.class).set("ignored", list).green().abortMessages())
                .singleElement()
                .asString()
                .startsWith("Ignored.");
        client = ToyClient::correct;
        assertThat(Run.of(Client.class).set("ignored", list).failure())
                .hasMessageContaining("take it off the ignore list");
    }

    @Test
    void aStaleEntryFailsATestOfItsOwnUnderStrict() throws IOException {
        client = ToyClient::correct;
        Path list = Files.writeString(dir.resolve("ignored.json"), QUOTED.replace("true", "gone"));
        Run strict = Run.of(Client.class).set("ignored", list).set("strict", true);

        Run.of(Client.class).set("ignored", list).green();
        assertThat(strict.failed()).containsExactly("the ignore list is current");
        assertThat(strict.failure()).hasMessageContainingAll(list + ":1:", "gone");
        assertThat(strict.tests()).last().isEqualTo(Run.NONE_MISSED);
        assertThat(Run.of(Client.class)
                        .set("ignored", list)
                        .set("strict", true)
                        .set("only", "**/receiveFlag/*")
                        .failed())
                .containsExactly("the ignore list is current");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anUpdateIsGreenAndSoIsTheNextRunAndASecondUpdateChangesNoByte(boolean strict) throws IOException {
        // Besides a wrong answer, cases that the server never sees.
        client = () -> call -> call.endpoint().equals("receiveCount")
                ? Outcome.unsupported("not yet")
                : ToyClient.lenient().call(call);
        Path list = dir.resolve("new/ignored.yml");
        Supplier<Run> run = () -> Run.of(Client.class).set("ignored", list).set("strict", strict);

        assertThat(run.get().set("updateIgnored", true).green().abortMessages())
                .hasSize(3)
                .allMatch(message -> message.startsWith("Goes on the ignore list."));
        byte[] written = Files.readAllBytes(list);
        assertThat(run.get().green().abortMessages()).hasSize(3);
        run.get().set("updateIgnored", true).green();
        assertThat(list).hasBinaryContent(written);

        client = ToyClient::correct;
        assertThat(run.get().set("updateIgnored", true).green().abortMessages()).isEmpty();
        assertThat(run.get().green().abortMessages()).isEmpty();
    }

    @Test
    void theInputListNamesEachFileOutsideTheClassPathOnce() throws IOException {
        Path inputs = dir.resolve("new/inputs.txt");
        Path ir = Path.of("src/test/resources/toy/api.conjure.json");
        Path updated = dir.resolve("updated.json");
        Path ignored = Files.writeString(dir.resolve("ignored.json"), QUOTED);
        Supplier<Run> run = () -> Run.of(Client.class).set("inputList", inputs).set("ir", ir);

        run.get().set("ignored", updated).set("updateIgnored", true).green();
        run.get().set("ignored", ignored).green();

        assertThat(Files.readAllLines(inputs).stream().map(Path::of))
                .containsExactly(ir.toAbsolutePath(), updated, ignored);
    }

    @Test
    void eachRunWithAnotherProcessChangesAnInput() throws IOException {
        Path inputs = dir.resolve("inputs.txt");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Path script = Files.writeString(
                dir.resolve("Idle.java"),
                "class Idle { public static void main(String[] args) throws Exception { System.in.read(); } }");
        // The kit sees only the adapter around the command.
        client = () -> {
            ClientAdapter command = ClientAdapter.ofCommand(java, script.toString());
            return new ClientAdapter() {
                @Override
                public Outcome call(Call call) throws Exception {
                    return ToyClient.correct().call(call);
                }

                @Override
                public void close() {
                    command.close();
                }
            };
        };

        assertEachRunChangesAnInput(inputs, () -> Run.of(Client.class).set("only", "**/yes"));
    }

    @ToySuite
    static class Deployed {
        static URI address;

        @ServerUnderTest
        static URI server() {
            return address;
        }
    }

    @Test
    void eachRunOnAServerThatWasAlreadyRunningChangesAnInput() throws Exception {
        try (RunningServer server = ToyServer.correct()) {
            Deployed.address = server.baseUri();
            assertEachRunChangesAnInput(dir.resolve("inputs.txt"), () -> Run.of(Deployed.class));
        }
    }

    private static void assertEachRunChangesAnInput(Path inputs, Supplier<Run> run) throws IOException {
        assertThat(run.get().set("inputList", inputs).tests()).isNotEmpty();
        Path input = Path.of(Files.readString(inputs).strip());
        String first = Files.readString(input);
        assertThat(run.get().set("inputList", inputs).tests()).isNotEmpty();
        assertThat(input).content(UTF_8).isNotEqualTo(first);
    }

    @Test
    void anUpdateAfterAnOutageIsRedAndWritesNothing() throws IOException {
        client = () -> call -> Outcome.failure("rejected");
        Path list = Files.writeString(dir.resolve("ignored.json"), QUOTED);

        assertThat(Run.of(Client.class)
                        .set("ignored", list)
                        .set("updateIgnored", true)
                        .failure())
                .hasMessageContaining("nothing was tested");
        assertThat(list).hasContent(QUOTED);
    }

    @ConjureCompliance(
            testCases = "${toy.dir}/cases.json",
            ir = "src/test/resources/toy/api.conjure.json",
            only = "**/yes")
    static class Annotated extends Client {}

    @Test
    void filesAreResourcesOrPathsAndPropertiesAreExpanded() {
        for (String folder : List.of("toy", "/toy", "src/test/resources/toy")) {
            assertThat(Run.of(Annotated.class)
                            .parameter("toy.dir", folder)
                            .green()
                            .tests())
                    .containsExactly("accepts true");
        }
    }

    @Test
    void aParameterWinsOverTheAnnotationUnlessItIsBlank() {
        assertThat(Run.of(Annotated.class)
                        .parameter("toy.dir", "toy")
                        .set("only", "**/no")
                        .tests())
                .containsExactly("accepts false");
        assertThat(Run.of(Annotated.class)
                        .parameter("toy.dir", "toy")
                        .set("only", " ")
                        .tests())
                .containsExactly("accepts true");
    }

    @Test
    void oneSettingMovesTheRunToAServerAtAUrl() {
        ClassLoader loader = getClass().getClassLoader();
        Suite suite = SuiteReader.read(
                Source.resource(loader, "toy/cases.json").orElseThrow(),
                Source.resource(loader, "toy/api.conjure.json").orElseThrow());
        Set<Integer> ports = new HashSet<>();
        client = () -> call -> {
            ports.add(call.baseUri().getPort());
            return ToyClient.lenient().call(call);
        };
        try (HttpListener server = StandaloneServer.start(suite, "127.0.0.1", 0)) {
            Run run = Run.of(Client.class).set("server", "http://127.0.0.1:" + server.port());

            assertThat(run.failed()).containsExactly("rejects \"true\"");
            assertThat(run.passed()).hasSize(6);
            assertThat(ports).containsExactly(server.port());
        }
    }

    @ConjureCompliance(ir = "toy/api.conjure.json", exclude = "echoFlag")
    static class Derived extends Client {}

    @Test
    void anIrWithoutASuiteIsDerived() {
        client = ToyClient::correct;
        Run run = Run.of(Derived.class).set("include", "receiveFlag");

        assertThat(run.passed()).hasSizeGreaterThan(5).anyMatch(name -> name.startsWith("rejects $"));
        assertThat(endpoints(run)).containsExactly("com.example.toy.ToyService.receiveFlag");
        assertThat(endpoints(Run.of(Derived.class).set("budget", 4))).hasSize(2);
        assertThat(Run.of(Derived.class).set("budget", 4).tests()).hasSize(2 * 4 + 1);
    }

    @Test
    void theOptionsOfDerivationReachIt() throws IOException {
        Path samples = Files.writeString(dir.resolve("samples.yml"), "Nowhere: [1]");

        assertThat(Run.of(Derived.class).set("samples", samples).failure()).hasMessageContaining("Nowhere");
        assertThat(Run.of(Derived.class).set("excludeTypes", "Absent, Other").failure())
                .hasMessageContaining("\"Absent\"");
        Function<Integer, List<String>> seeded =
                seed -> Run.of(Derived.class).set("budget", 8).set("seed", seed).tests();
        assertThat(seeded.apply(1)).isEqualTo(seeded.apply(1));
        assertThat(Stream.of(1, 2, 3, 4, 5).map(seeded).distinct()).hasSizeGreaterThan(1);
    }

    @ConjureCompliance(suite = "generated", seed = 1, only = "client/requests/*UsesEnum/*")
    static class Generated extends Client {}

    @Test
    void theGeneratedSuiteFollowsTheSeedAndLeavesOutWhatAFileLists() throws IOException {
        client = () -> call -> Outcome.unsupported("not generated");
        Set<String> all = endpoints(Run.of(Generated.class));
        String first = all.iterator().next();
        Path list = Files.writeString(
                dir.resolve("cannot-generate.yml"),
                "format: 1\ncannotGenerate: [{endpoint: io.github.conjurecompliance.generated.OrderService." + first
                        + "}]");

        assertThat(endpoints(Run.of(Generated.class).set("exclude", "file:" + list)))
                .hasSize(all.size() - 1)
                .doesNotContain(first);
        assertThat(endpoints(Run.of(Generated.class).set("seed", 2).set("only", "**/field*/*")))
                .isNotEqualTo(endpoints(Run.of(Generated.class).set("only", "**/field*/*")));
        assertThat(Run.of(Generated.class).set("exclude", "file:absent.yml").failure())
                .hasMessageContainingAll("absent.yml", "the setting exclude names this file");
    }

    private static Set<String> endpoints(Run run) {
        return run.descriptors().stream()
                .filter(test -> !test.getDisplayName().equals(Run.NONE_MISSED))
                .map(test -> test.getParent().orElseThrow().getDisplayName())
                .collect(Collectors.toSet());
    }
}
