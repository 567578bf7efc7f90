package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.json.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run gets past an application's own rules, or says which entry would get it there. */
class ValidationTest {
    @TempDir
    Path folder;

    private final Notes notes = new Notes();
    private Application server;

    @BeforeEach
    void start() throws IOException {
        server = new Application(folder, Notes.API, notes);
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    @Test
    void theParametersOfAnErrorLeadToValuesThatAreAccepted() throws IOException {
        onCreation(note -> !note.get("title").text().matches("[A-Z]{3}")
                ? Application.invalid("title", "must be 3 capitals")
                : Long.parseLong(note.get("stars").text()) < 40
                        ? Application.invalid("stars", "must be at least 40")
                        : note.get("shade") == null || !note.get("shade").text().equals("teal")
                                ? Application.invalid("shade", "must be one of [teal, plum]")
                                : null);

        assertThat(verify().exitsWith(0).out()).contains("5 of 5 endpoints reached");
        assertThat(server.cases("createNote"))
                .filteredOn(each -> each.get("kind").asText().equals("negative"))
                .isNotEmpty()
                .allMatch(each -> each.get("status").asText().equals("passed"));
    }

    @Test
    void anActionThatNeedsAnEarlierOneGetsIt() throws IOException {
        Set<String> published = ConcurrentHashMap.newKeySet();
        notes.first = call -> {
            if (call.endpoint().equals("publish")) {
                published.add(call.text("id"));
            }
            return call.endpoint().equals("withdraw") && !published.remove(call.text("id"))
                    ? Application.error(ErrorCode.CONFLICT, "Example:NotPublished")
                    : null;
        };
        assertThat(verify("--only", "**.withdraw/*").exitsWith(0).out()).doesNotContain("Not reached");
        assertThat(server.report().at("/endpoints/succeeded").toString()).contains("withdraw");
    }

    @Test
    void aResourceThatAppearsLateIsWaitedForAndThenDeleted() {
        Map<String, Integer> asked = new ConcurrentHashMap<>();
        notes.first =
                call -> !call.endpoint().equals("createNote") && asked.merge(call.text("id"), 1, Integer::sum) <= 2
                        ? Application.notFound()
                        : null;

        assertThat(verify("--only", "**/stores-the-*", "--only", "**.publish/succeeds", "--strict")
                        .exitsWith(0)
                        .out())
                .contains("3 passed");
        assertThat(notes.stored).containsOnlyKeys("old");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NewNote.title: [open sesame]", "title: open sesame"})
    void theEntryThatTheSummaryAsksForIsAccepted(String entry) throws IOException {
        onCreation(note -> note.get("title").text().equals("open sesame")
                ? null
                : Application.invalid("title", "is not the right one"));
        server.gate = request -> request.path().equals("/notes/a")
                ? Application.json("{\"id\":\"a\",\"title\":\"a\",\"stars\":1}")
                : null;
        assertThat(verify("--only", "**.createNote/*").exitsWith(2).out())
                .contains("--samples (samples), a YAML file with entries such as NewNote.title: [VALUE].");

        assertThat(verify("--samples", Files.writeString(folder.resolve("samples.yml"), entry))
                        .exitsWith(0)
                        .out())
                .contains("5 of 5 endpoints reached");
    }

    @Test
    void anEndpointWhoseSetUpFailsIsNotBlamedOnTheWritePolicy() throws IOException {
        try (Application picky = new Application(
                folder,
                Notes.API + "GET ping /ping",
                call -> call.endpoint().equals("ping")
                        ? Application.NOTHING
                        : Application.invalid("title", "is wrong"))) {
            assertThat(picky.verify("--allow-writes").exitsWith(1).out())
                    .contains("not called", "since the set-up call")
                    .doesNotContain("No request went to");
        }
    }

    @Test
    void aRunThatSkipsEveryTestSaysWhy() {
        assertThat(server.verify("--only", "**.deleteNote/succeeds")
                        .exitsWith(2)
                        .out())
                .containsSubsequence("Every case was skipped.", "Give --allow-writes");
    }

    @Test
    void aRunThatCannotStartCountsNoFailures() {
        server.gate = request -> Application.status(401);

        assertThat(verify().exitsWith(2).out()).contains("Not tested").doesNotContainPattern("\\d failed");
    }

    @Test
    void aSampleCanSayWhichResultAValueComesFrom() throws IOException {
        Path samples = Files.writeString(
                folder.resolve("samples.yml"), "ExampleService.forecast.where: {from: stations, field: all.call}");
        try (Application weather = new Application(
                folder,
                """
                object Station: call string
                object Stations: all list<Station>
                GET stations /all returns Stations
                GET forecast /forecast returns integer: query where string
                """,
                call -> call.endpoint().equals("stations")
                        ? Application.json("{\"all\":[{\"call\":\"EGLL\"}]}")
                        : call.text("where").equals("EGLL") ? Application.json("12") : Application.notFound())) {
            assertThat(weather.verify().exitsWith(1).out()).contains("ExampleService.forecast.where: [VALUE]");
            assertThat(weather.verify("--samples", samples).exitsWith(0).out()).contains("2 of 2 endpoints reached");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        titel: [a]                                 | no type, field or parameter "titel"
        stars: [many]                              | is not a valid integer
        title: [a, b]                              | has 2 samples
        title: {from: getNot}                      | no endpoint "getNot"
        title: {from: getNote, field: name}        | has no field "name"
        title: {from: getNote, field: stars}       | returns integer there
        title: {from: publish}                     | returns nothing
        ExampleService.createNote.note: [{a: 1}]   | has parts of its own
        """)
    void aWrongEntryIsNamedWithItsLine(String entry, String message) throws IOException {
        Path samples = Files.writeString(folder.resolve("samples.yml"), "shade: [teal]\n" + entry);
        assertThat(verify("--samples", samples).exitsWith(2).err()).contains("samples.yml:2", message);
        assertThat(server.requests).isEmpty();
    }

    @Test
    void aRunAsksForSmileAndForTypedErrorParameters() {
        verify("--only", "**.getNote/answers*");
        assertThat(server.requests)
                .anyMatch(request ->
                        String.valueOf(request.headers().get("Accept")).startsWith("application/x-jackson-smile"))
                .filteredOn(request -> !request.method().equals("OPTIONS"))
                .allMatch(request -> "JSON".equals(request.headers().get("Accept-Conjure-Error-Parameter-Format")));
    }

    private void onCreation(Function<Node, Response> validation) {
        notes.first = call -> call.endpoint().equals("createNote") ? validation.apply(call.json("note")) : null;
    }

    private Invocation verify(Object... options) {
        return server.verify("--allow-writes", "--budget", 16, List.of(options));
    }
}
