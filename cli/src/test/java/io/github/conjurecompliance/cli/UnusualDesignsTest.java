package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.value.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Correct applications that look like faulty ones, and faulty ones that look correct. */
class UnusualDesignsTest {
    private static final String APPS = """
            object Spec: name string, version string
            object App: id string, name string, version string
            POST createApp /apps returns App: body spec Spec
            GET getApp /apps/{appId} returns App: path appId string
            PUT updateApp /apps/{appId} returns App: path appId string, body spec Spec
            DELETE deleteApp /apps/{appId}: path appId string
            POST restoreApp /apps/{appId}/restore returns App: path appId string
            POST cloneApp /apps/{appId}/clone returns App: path appId string
            GET listApps /apps returns list<App>: query page optional<integer>
            """;

    @TempDir
    Path folder;

    private final Map<String, Node> stored = new LinkedHashMap<>();
    private final Map<String, Node> trash = new HashMap<>();
    private int last;

    /** The version is the client's own, a deletion can be repeated and undone, and the list has numbered pages. */
    @Test
    void anApplicationWithCopiesAndATrashHasNoWarningAndKeepsOnlyItsOldData() throws IOException {
        for (int i = 0; i < 30; i++) {
            add(Node.of("name", "old").with("version", "1"));
        }
        Map<String, Node> before = Map.copyOf(stored);
        try (Application server = new Application(folder, APPS, this::apps)) {
            assertThat(server.verify("--allow-writes", "--strict", "--budget", 12)
                            .exitsWith(0)
                            .out())
                    .contains("7 of 7 endpoints reached", "and left none behind");
            assertThat(stored).isEqualTo(before);
            assertThat(server.report().get("cases"))
                    .filteredOn(each -> each.get("id").asText().endsWith("stale-version"))
                    .map(each -> each.get("status").asText())
                    .containsExactly("skipped");
        }
    }

    @Test
    void aCursorThatIsAlwaysThereEndsWhereThePageSaysSo() throws IOException {
        try (Application server = new Application(folder, """
                object Event: id string
                object EventPage: events list<Event>, cursor string, hasMore boolean
                GET listEvents /events returns EventPage: query cursor optional<string>, query limit optional<integer>
                """, call -> {
            Node cursor = call.json("cursor");
            int from = cursor.text() != null && cursor.text().matches("[0-3]") ? Integer.parseInt(cursor.text()) : 0;
            return Application.json("{\"events\":[%s],\"cursor\":\"%d\",\"hasMore\":%b}"
                    .formatted(from < 3 ? "{\"id\":\"e" + from + "\"}" : "", Math.min(3, from + 1), from < 2));
        })) {
            server.verify("--strict", "--budget", 8).exitsWith(0);
        }
    }

    @Test
    void aResourceThatCannotBeReadBackIsNotCalledStored() throws IOException {
        Notes notes = new Notes();
        notes.first = call -> call.endpoint().equals("getNote")
                ? Application.error(ErrorCode.PERMISSION_DENIED, "Default:PermissionDenied")
                : null;
        try (Application server = new Application(folder, Notes.API, notes)) {
            server.verify("--allow-writes", "--only", "**/stores-*");
            assertThat(server.report().get("cases").findValuesAsText("status")).containsOnly("skipped");
        }
    }

    @Test
    void aCrashOnOneBoundaryValueFails() throws IOException {
        Notes notes = new Notes();
        notes.first = call -> call.endpoint().equals("createNote")
                        && call.json("note").get("title").text().length() > 4000
                ? Application.error(ErrorCode.INTERNAL, "Default:Internal")
                : null;
        try (Application server = new Application(folder, Notes.API, notes)) {
            server.verify("--allow-writes", "--only", "**/stores-boundary-values")
                    .exitsWith(1);
        }
    }

    private synchronized Response apps(Application.Call call) {
        if (call.endpoint().equals("createApp")) {
            return Response.json(200, add(call.json("spec")));
        } else if (call.endpoint().equals("listApps")) {
            long page = call.arguments().get("page").equals(Value.ABSENT) ? 0 : Long.parseLong(call.text("page"));
            return Application.json(stored.values().stream()
                    .skip(Math.max(0, page) * 20)
                    .limit(20)
                    .toList()
                    .toString());
        }
        String id = call.text("appId");
        if (call.endpoint().equals("deleteApp")) {
            Optional.ofNullable(stored.remove(id)).ifPresent(app -> trash.put(id, app));
            return Application.NOTHING;
        } else if (call.endpoint().equals("restoreApp") && trash.containsKey(id)) {
            stored.put(id, trash.remove(id));
        } else if (call.endpoint().equals("updateApp") && stored.containsKey(id)) {
            stored.put(id, call.json("spec").with("id", id));
        }
        Node app = stored.get(id);
        return app == null
                ? Application.notFound()
                : Response.json(200, call.endpoint().equals("cloneApp") ? add(app) : app);
    }

    private Node add(Node spec) {
        String id = "app" + ++last;
        stored.put(
                id,
                Node.of("id", id)
                        .with("name", spec.get("name").text())
                        .with("version", spec.get("version").text()));
        return stored.get(id);
    }
}
