package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.json.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run deletes what it has created, however it ends, and lists what it could not delete. */
class CleanUpTest {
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
    void aCorrectServerHasNoWarningAndKeepsOnlyItsOldData() {
        assertThat(verify("--strict", "--explore", 100).exitsWith(0).out())
                .contains("5 of 5 endpoints reached", "and left none behind");
        assertThat(notes.stored).containsOnlyKeys("old");
    }

    @Test
    void aRunThatStopsEarlyCleansUp() {
        notes.first = call ->
                call.endpoint().equals("publish") ? Application.error(ErrorCode.INTERNAL, "Default:Internal") : null;
        verify("--max-failures", 1).exitsWith(1);
        assertThat(notes.stored).containsOnlyKeys("old");
    }

    @Test
    void aRunThatCannotGoOnCleansUp() {
        notes.first = call -> call.endpoint().equals("getNote") ? Application.status(429) : null;
        verify().exitsWith(2);
        assertThat(notes.stored).containsOnlyKeys("old");
    }

    @Test
    void whatTheServerRefusesToDeleteIsListedByItsId() {
        notes.first =
                call -> call.endpoint().equals("deleteNote") && call.text("id").equals("n3")
                        ? Application.error(ErrorCode.CONFLICT, "Example:Pinned")
                        : null;
        assertThat(verify().out())
                .contains(
                        "1 from ExampleService.createNote, since ExampleService.deleteNote got 409 Example:Pinned: n3.");
        assertThat(notes.stored).containsOnlyKeys("old", "n3");
    }

    @Test
    void anExcludedEndpointIsNotCalledToCleanUp() {
        assertThat(verify("--exclude", "deleteNote").out())
                .contains((notes.stored.size() - 1)
                        + " from ExampleService.createNote, since no endpoint of the run deletes it: n1, n2");
    }

    @Test
    void severalWorkersGiveTheSameVerdictsAndOverlapTheirRequests() throws IOException {
        AtomicInteger underWay = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        notes.first = call -> {
            most.accumulateAndGet(underWay.incrementAndGet(), Math::max);
            LockSupport.parkNanos(1_000_000);
            underWay.decrementAndGet();
            return call.endpoint().equals("createNote")
                            && call.json("note").get("title").text().contains("\u65e5")
                    ? Application.error(ErrorCode.INTERNAL, "Default:Internal")
                    : null;
        };
        verify().exitsWith(1);
        List<String> alone = verdicts();
        assertThat(most).hasValue(1);

        verify("--workers", 4).exitsWith(1);
        assertThat(verdicts()).isEqualTo(alone);
        assertThat(most).hasValueBetween(2, 4);
        assertThat(notes.stored).containsOnlyKeys("old");
    }

    private List<String> verdicts() throws IOException {
        return StreamSupport.stream(server.report().get("cases").spliterator(), false)
                .map(each -> each.get("id") + " " + each.get("status") + " " + each.get("symptom"))
                .toList();
    }

    private Invocation verify(Object... options) {
        return server.verify("--allow-writes", "--budget", 24, List.of(options));
    }

    @Test
    void aResourceWhoseNameTheServerCutsShortIsNotTakenForDeleted() throws IOException {
        Set<String> tags = ConcurrentHashMap.newKeySet();
        try (Application cutting = new Application(folder, """
                object Tag: name string
                POST addTag /tags: body tag Tag
                GET getTag /tags/{name} returns Tag: path name string
                DELETE deleteTag /tags/{name}: path name string
                """, call -> {
            if (call.endpoint().equals("addTag")) {
                tags.add(call.json("tag").get("name").text());
                return Application.NOTHING;
            }
            String name = call.text("name").replaceFirst("\\?.*", "");
            if (call.endpoint().equals("deleteTag")) {
                tags.remove(name);
                return Application.NOTHING;
            }
            return tags.contains(name) ? Response.json(200, Node.of("name", name)) : Application.notFound();
        })) {
            assertThat(cutting.verify("--allow-writes", "--budget", 8)
                            .exitsWith(1)
                            .out())
                    .containsPattern("since the server does not find it under its name: test\\w+\\?b");
            assertThat(cutting.symptoms()).containsExactly("path-decoded-wrongly");
            assertThat(tags).isNotEmpty().allMatch(name -> name.endsWith("?b"));
        }
    }
}
