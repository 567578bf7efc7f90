package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bug is reported where it is, with its cause, and what depends on it is not tested. */
class OneLinePerBugTest {
    @TempDir
    Path folder;

    private final Notes notes = new Notes();
    private Application server;

    @BeforeEach
    void start() throws IOException {
        server = new Application(
                folder,
                Notes.API + "GET health /health\n",
                call -> call.endpoint().equals("health") ? Application.NOTHING : notes.answer(call));
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    @Test
    void aBrokenSetUpCallFailsOnlyItsOwnEndpoint() throws IOException {
        notes.first = call -> call.endpoint().equals("createNote") ? crash() : null;

        assertThat(verify().exitsWith(1).out())
                .contains("Not tested, since the set-up call ExampleService.createNote got 500");
        assertThat(failures())
                .isNotEmpty()
                .allMatch(each -> each.get("id").asText().contains(".createNote/"));
        assertThat(server.writes()).containsOnly("POST /notes");
    }

    @Test
    void aWrongResultIsNotChargedToTheCasesThatItIsTheControlOrTheSetUpOf() throws IOException {
        notes.first = call -> {
            if (!call.endpoint().equals("createNote")) {
                return null;
            }
            String id = UUID.randomUUID().toString();
            notes.stored.put(id, call.json("note").with("id", id));
            return Response.json(200, notes.stored.get(id).with("extra", 1));
        };
        verify().exitsWith(1);

        assertThat(server.symptoms()).containsExactly("writes-unknown-field");
        assertThat(failures()).allMatch(each -> each.get("id").asText().contains(".createNote/answers-"));
    }

    @Test
    void aCrashOnAnAbsentFieldNamesItAndHidesNoOtherCase() throws IOException {
        notes.first = call ->
                call.endpoint().equals("createNote") && call.json("note").get("shade") == null ? crash() : null;

        assertThat(verify().exitsWith(1).out()).contains("shade was absent", "6 of 6 endpoints reached");
        assertThat(server.symptoms()).containsExactly("internal-error-on-absent-optional");
        assertThat(failures()).hasSize(1);
    }

    @Test
    void aCrashOnARepeatedNameSaysSo() throws IOException {
        notes.first = call -> call.endpoint().equals("createNote")
                        && notes.stored.values().stream().anyMatch(note -> note.get("title")
                                .text()
                                .equals(call.json("note").get("title").text()))
                ? crash()
                : null;

        assertThat(verify("--budget", 60, "--exclude", "deleteNote")
                        .exitsWith(1)
                        .out())
                .contains("had been sent before");
        assertThat(server.symptoms()).containsExactly("internal-error-on-repeated-value");
        assertThat(failures()).hasSizeLessThan(5);
    }

    @Test
    void aServerThatCrashesOnAnyInvalidInputHasOneSymptom() throws IOException {
        Ir ir = Irs.of(Notes.API);
        Endpoint create = ir.endpoints().get(0);
        server.gate = request -> request.isWrite()
                        && request.path().equals("/notes")
                        && RequestReader.read(ir, create, request)
                                .violations()
                                .duty(Side.SERVER)
                                .rejects()
                ? crash()
                : null;
        verify("--budget", 60).exitsWith(1);

        assertThat(server.symptoms()).containsExactly("server-error-on-any-invalid-input");
        assertThat(failures()).hasSizeGreaterThan(15);
    }

    @Test
    void anEndpointThatHangsIsGivenUp() throws IOException {
        notes.first = call -> {
            if (call.endpoint().equals("publish")) {
                call.socket().getInputStream().read();
            }
            return null;
        };

        assertThat(verify("--timeout", "1s").exitsWith(1).out()).contains("5 of 6 endpoints reached");
        assertThat(server.requests)
                .filteredOn(request -> request.isWrite() && request.path().endsWith("/publish"))
                .hasSize(3);
        assertThat(notes.stored).containsOnlyKeys("old");
    }

    @Test
    void randomStepsFindABugThatNoScenarioReachesAndAreShrunk() throws IOException {
        Map<String, String> actions = new ConcurrentHashMap<>();
        notes.first = call -> !call.endpoint().matches("publish|withdraw")
                ? null
                : actions.merge(call.text("id"), call.endpoint().substring(0, 1), String::concat)
                                .endsWith("pwp")
                        ? crash()
                        : null;
        verify().exitsWith(0);
        verify("--explore", 600, "--only", "**/random-steps").exitsWith(1);

        assertThat(failures()).singleElement().satisfies(failure -> assertThat(failure.get("exchange"))
                .map(JsonNode::asText)
                .filteredOn(line -> line.startsWith("> ") && line.contains("POST"))
                .map(line -> line.replaceAll(".*(notes|publish|withdraw).*", "$1"))
                .containsExactly("notes", "publish", "withdraw", "publish"));
    }

    private static Response crash() {
        return Application.error(ErrorCode.INTERNAL, "Default:Internal");
    }

    private List<JsonNode> failures() throws IOException {
        return StreamSupport.stream(server.report().get("cases").spliterator(), false)
                .filter(each -> each.get("status").asText().matches("failed|warned"))
                .toList();
    }

    private Invocation verify(Object... options) {
        return server.verify(
                "--allow-writes",
                List.of(options).contains("--budget") ? List.of() : List.of("--budget", 16),
                List.of(options));
    }
}
