package io.github.conjurecompliance.cli;

import static io.github.conjurecompliance.cli.GitRepository.API;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.github.conjurecompliance.wire.fixtures.Irs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conjure YAML as input, from the working tree and from git. */
class ConjureSourcesTest {
    private static final String IMPORTING = "types:\n  conjure-imports:\n    common: '../shared files/common.yml'\n"
            + API.substring("types:\n".length()).replace("name: string", "name: common.Name");
    private static final String COMMON = """
        types:
          definitions:
            objects:
              Name:
                package: com.example.common
                alias: string
        """;

    @TempDir
    Path directory;

    private GitRepository repository;
    private Path api;

    @BeforeEach
    void commitTheApi() throws Exception {
        repository = GitRepository.create(directory.resolve("repository"));
        api = repository.write("api/recipes.yml", API).getParent();
        repository.commit();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        servings: integer  | servings: string  | /api/recipes.yml:8: The field Recipe.servings changed
        servings:          | portions:         | /api/recipes.yml:8: The field Recipe.servings was renamed
        '- CELSIUS'        | '# removed'       | main:api/recipes.yml:12: The enum value Unit.CELSIUS was removed
        FAHRENHEIT         | KELVIN            | /api/recipes.yml:13: The enum value Unit.FAHRENHEIT was renamed
        auth: none         | auth: header      | /api/recipes.yml:18: The auth of RecipeService.put changed
        POST /recipes      | PUT /recipes      | /api/recipes.yml:21: The route of RecipeService.put changed
        type: boolean      | type: integer     | /api/recipes.yml:24: The argument RecipeService.put.dryRun changed
        returns: integer   | returns: string   | /api/recipes.yml:27: The result of RecipeService.put changed
        """)
    void eachBreakHasItsLine(String before, String after, String line) throws IOException {
        repository.write("api/recipes.yml", API.replace(before, after));

        assertThat(against("main", api).exitsWith(1).out()).contains(line);
    }

    @Test
    void aFindingInTrafficNamesTheLineOfItsEndpoint() throws IOException {
        Path har = HarEntries.write(directory.resolve("run.har"), List.of(HarEntries.entry("GET /ping", "", 500, "")));

        assertThat(Invocation.of("check-traffic", "--ir", api, har).exitsWith(1).out())
                .containsPattern("case +\\S*api/recipes.yml:28\n");
    }

    @Test
    void aFailureOfAServerNamesTheLineOfItsEndpoint() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        server.start();
        try {
            String url = "http://127.0.0.1:" + server.getAddress().getPort();

            assertThat(Invocation.of("verify-server", "--ir", api, "--base-url", url, "--disposable")
                            .exitsWith(1)
                            .out())
                    .containsPattern("case +\\S*api/recipes.yml:20\n")
                    .doesNotContain("(compiled):");
        } finally {
            server.stop(0);
        }
    }

    @Test
    void importsAreReadAtTheRevisionAndNothingIsTouched() throws Exception {
        repository.write("api/recipes.yml", IMPORTING);
        repository.write("shared files/common.yml", COMMON);
        repository.commit();
        repository.write("shared files/common.yml", COMMON.replace("string", "integer"));
        String status = repository.git("status", "--porcelain", "--ignored");

        for (Path path : List.of(api, api.resolve("recipes.yml"), repository.root())) {
            assertThat(against("HEAD", path).exitsWith(1).out())
                    .contains("shared files/common.yml:4: The type Name changed from string to integer.");
        }
        assertThat(repository.git("status", "--porcelain", "--ignored")).isEqualTo(status);
    }

    @Test
    void aLinkIsFollowedAsItWasAtTheRevision() throws Exception {
        repository.write("api/recipes.yml", IMPORTING);
        repository.write("v1/common.yml", COMMON);
        repository.write("v2/common.yml", COMMON.replace("string", "integer"));
        Path link = Files.createSymbolicLink(repository.root().resolve("shared files"), Path.of("v1"));
        repository.commit();
        Files.delete(link);
        Files.createSymbolicLink(link, Path.of("v2"));

        assertThat(against("HEAD", api).exitsWith(1).out()).contains("v2/common.yml:4: The type Name changed");
    }

    @Test
    void aSubmoduleIsNotSilentlyLeftOut() throws Exception {
        GitRepository inner = GitRepository.create(api.resolve("common"));
        inner.write("common.yml", COMMON);
        inner.commit();
        repository.commit();

        assertThat(against("HEAD", api).exitsWith(2).err()).contains("HEAD:api/common: this is a submodule");
    }

    @Test
    void aMovedFolderNeedsBothOfItsPaths() throws Exception {
        repository.git("mv", "api", "moved");
        Path moved = repository.root().resolve("moved");

        assertThat(against("main", moved).exitsWith(2).err())
                .contains("does not exist at main", "name their old path too");
        assertThat(against("main", api).exitsWith(1).out()).contains("The endpoint RecipeService.put was removed.");
        assertThat(against("main", moved, api).exitsWith(0).out()).startsWith("Compatible: nothing changed.");
        assertThat(against("main", moved, api, api.resolve("typo")).exitsWith(2).err())
                .contains("typo", "Check the path");
    }

    @Test
    void anIrThatIsCommittedIsComparedToo() throws Exception {
        Path ir = repository.write("api.json", Irs.text("GET get /a\nGET list /b"));
        repository.commit();
        repository.write("api.json", Irs.text("GET get /a"));

        assertThat(against("HEAD", ir).exitsWith(1).out())
                .contains("HEAD:api.json:", "ExampleService.list was removed");
    }

    @Test
    void theFixForAShallowCloneWorks() throws Exception {
        repository.git("checkout", "--quiet", "-b", "feature");
        repository.write("api/recipes.yml", API.replace("POST", "PUT"));
        repository.commit();
        GitRepository clone = new GitRepository(directory.resolve("clone"));
        repository.git(
                "clone",
                "--quiet",
                "--depth=1",
                "--branch=feature",
                repository.root().toUri(),
                clone.root());
        Path path = clone.root().resolve("api");

        String error = against("origin/main", path).exitsWith(2).err();
        assertThat(error).contains("\"origin/main\"", "shallow clone", "fetch-depth: 0");
        assertThat(against("HEAD~1", path).exitsWith(2).err()).contains("git fetch --unshallow");
        clone.git((Object[]) error.replaceFirst("(?s).*?`git (.*?)`.*", "$1").split(" ", -1));
        assertThat(against("origin/main", path).exitsWith(1).err()).isEmpty();
    }

    @Test
    void anUnknownRevisionOrAMissingRepositorySaysWhatToDo() throws IOException {
        assertThat(against("mian", api).exitsWith(2).err())
                .contains("\"mian\"", "git branch --all")
                .doesNotContain("shallow");
        assertThat(against("main", Files.writeString(directory.resolve("outside.yml"), API))
                        .exitsWith(2)
                        .err())
                .contains("needs a git repository", "--old and --new");
    }

    @Test
    void aBranchThatIsBehindIsToldWhyItSeemsToRemoveThings() throws Exception {
        repository.write("api/recipes.yml", API + "      count:\n        http: GET /count\n");
        repository.commit();
        repository.git("checkout", "--quiet", "-b", "feature", "HEAD~1");

        assertThat(against("main", api).exitsWith(1).err()).contains("main has commits that HEAD lacks");
    }

    @Test
    void annotationsMarkLinesOfTheNewVersionFromTheRootOfTheCheckout() throws Exception {
        repository.git("mv", "api/recipes.yml", "api/a,b.yml");
        repository.write(
                "api/a,b.yml",
                API.replace("servings: integer", "# removed")
                        .replace("name: string", "name: {type: string, safety: safe}"));
        StringWriter out = new StringWriter();

        Main.run(
                Invocation.words("breaking", "--format", "github", "--against", "main", api),
                Map.of("GITHUB_WORKSPACE", repository.root().toString()),
                new Terminal(new PrintWriter(out), new PrintWriter(out), false));

        assertThat(out.toString().lines().filter(line -> line.startsWith("::")))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith(
                                        "::error file=api/a%2Cb.yml,line=5,title=Breaking::The field Recipe.servings was removed.")
                                .endsWith("%0AIt was at main:api/recipes.yml:8."),
                        line -> assertThat(line)
                                .startsWith("::warning file=api/a%2Cb.yml,line=7,title=Loosens log safety::"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        unit: Unit        | unit: Scale        | 9  | the type Scale is not defined
        unit: Unit        | unit: list<Unit    | 9  | Expected end token ">" for list
        unit: Unit        | name: string       | 9  | Duplicate field 'name'
        unit: Unit        | unit: optional<optional<Unit>> | 5 | Illegal nested optionals
        unit: Unit        | unit: a: b         | 9  | cannot be read as YAML
        http: GET /ping   | http:\u00a0GET /ping | 28 | no-break space on line 29
            'values:'         | 'fields:'          | 11 | it expects keys and values here
            CELSIUS           | celsius            | 12 | Enumeration values must match
        returns:          | return:            | 27 | the nearest is "returns"
        GET /ping         | GET /ping/{id}     | 28 | Path parameters [id]
        """)
    void aCompileErrorNamesTheFileTheLineAndTheProblem(String right, String wrong, int line, String problem)
            throws Exception {
        repository.write("api/common.yml", COMMON);
        repository.write("api/recipes.yml", API.replace(right, wrong));

        assertThat(against("main", api).exitsWith(2).err())
                .contains("api/recipes.yml:" + line + ": ", problem)
                .doesNotContain("com.palantir", "Exception", "conjure-compiler");
    }

    @Test
    void anotherKindOfYamlInTheFolderIsNamed() throws IOException {
        repository.write("api/accepted-breaks.yml", "rules: []");

        assertThat(against("main", api).exitsWith(2).err()).contains("accepted-breaks.yml:1: ", "move it out");
    }

    @Test
    void aMissingImportIsNamedInTheVersionThatLacksIt() throws Exception {
        repository.write("api/recipes.yml", IMPORTING);
        repository.commit();
        repository.write("shared files/common.yml", COMMON);

        assertThat(against("main", api).exitsWith(2).err())
                .contains("main:api/recipes.yml:3: the imported file \"../shared files/common.yml\" does not exist");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void aFileFromWindowsHasTheSameLines(String charset) throws IOException {
        repository.write("shared files/common.yml", COMMON);
        String text = "\uFEFF# \uD83C\uDF72\n" + IMPORTING.replace("servings: integer", "servings: string");
        Files.write(api.resolve("recipes.yml"), text.replace("\n", "\r\n").getBytes(Charset.forName(charset)));

        assertThat(against("main", api).exitsWith(1).out())
                .contains("api/recipes.yml:11: The field Recipe.servings changed");
    }

    @Test
    void otherCommandsTakeSourcesForAnIr() throws IOException {
        Path suite = directory.resolve("suite.json");

        assertThat(Invocation.of("derive", "--ir", api, "--budget", 4, "--out", suite)
                        .exitsWith(0)
                        .out())
                .contains("for 2 endpoints");
        Invocation.of("lint", "--ir", api.resolve("recipes.yml"), "--test-cases", suite)
                .exitsWith(0);
        Invocation.of("derive", "--ir", api, "--out", api.resolve("recipes.yml"))
                .exitsWith(2);
        assertThat(api.resolve("recipes.yml")).hasContent(API);
        assertThat(Invocation.of("lint", "--ir", Files.createDirectory(directory.resolve("empty")))
                        .exitsWith(2)
                        .err())
                .contains("empty: this folder has no Conjure source file");
    }

    private static Invocation against(String ref, Path... paths) {
        return Invocation.of("breaking", "--against", ref, List.of(paths));
    }
}
