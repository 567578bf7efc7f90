package io.github.conjurecompliance.cli;

import static io.github.conjurecompliance.cli.Application.NOTHING;
import static io.github.conjurecompliance.cli.Application.json;
import static io.github.conjurecompliance.cli.Application.notFound;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.http.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With --allow-writes, a run changes and deletes only what it has created. */
class WritesTest {
    private static final String API = """
            alias UserId: integer
            object NewUser: name string, manager optional<UserId>
            object User: id UserId, name string
            object Settings: theme string, owner UserId
            object Recipe: name string, steps integer
            object Note: id integer, text string
            object Merge: other UserId
            GET listUsers /users returns list<User>
            POST createUser /users returns User: body user NewUser
            GET getUser /users/{id} returns User: path id UserId
            PUT renameUser /users/{id}: path id UserId, body name string
            DELETE removeUser /users/{id}: path id UserId
            POST purge /users/{id}/delete: path id UserId
            POST absorb /users/{id}/absorb: path id UserId, body merge Merge
            POST deleteUser /delete-user: body id UserId
            POST searchUsers /search returns list<User>: body text string
            POST getNextUser /next returns User
            POST reset /reset returns User
            PUT setDefaultUser /default-user/{id}: path id UserId
            PUT saveSettings /settings: body settings Settings
            DELETE clearThings /things
            DELETE removeThing /things/{key}: path key string
            POST createRecipe /recipes: body recipe Recipe
            DELETE removeRecipe /recipes/{name}: path name string
            POST addNote /notes: body note Note
            """;

    @TempDir
    Path folder;

    private final Map<String, String> data = new ConcurrentHashMap<>();
    private final AtomicInteger lastUser = new AtomicInteger(100);
    private final AtomicInteger created = new AtomicInteger();
    private Map<String, String> before;
    private Application server;

    @BeforeEach
    void start() throws IOException {
        IntStream.rangeClosed(-1, 100).forEach(id -> data.put("user " + id, "old"));
        Stream.of("settings", "default", "thing a", "recipe a", "recipe plum", "recipe ", "note 0", "note 1")
                .forEach(key -> data.put(key, "old"));
        before = Map.copyOf(data);
        server = new Application(folder, API, this::answer);
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 600})
    void whatWasThereStaysAndTheSummaryNamesWhatWasHeldBack(int explore) throws IOException {
        String out = server.verify("--allow-writes", "--explore", explore).out();

        assertThat(data).containsAllEntriesOf(before);
        assertThat(server.report().at("/endpoints/succeeded"))
                .map(name -> name.asText().replaceAll(".*\\.", ""))
                .containsExactlyInAnyOrder(
                        "listUsers",
                        "createUser",
                        "getUser",
                        "renameUser",
                        "removeUser",
                        "purge",
                        "absorb",
                        "deleteUser",
                        "searchUsers",
                        "createRecipe",
                        "removeRecipe",
                        "addNote");
        assertThat(out)
                .contains("No failures in a partial run", "The run created " + created + " resources", "--disposable")
                .containsPattern("No request went to 6 endpoints.*clearThings.*getNextUser.*removeThing"
                        + ".*reset.*saveSettings.*setDefaultUser");
    }

    @Test
    void noWriteCarriesAnIdThatALenientServerCouldTakeForAnOldOne() {
        server.verify("--allow-writes", "--explore", 500);

        assertThat(server.requests)
                .filteredOn(request -> request.isWrite() && request.path().matches("/users/.*|/delete-user"))
                .isNotEmpty()
                .allSatisfy(request -> assertThat(
                                request.path().equals("/delete-user")
                                        ? request.body().text().strip()
                                        : request.path().split("/", -1)[2])
                        .matches("[1-9]\\d{2,3}( })?")
                        .isNotEqualTo("100"));
    }

    @Test
    void withNoWayToCreateAUserNoWriteNamesOne() {
        server.verify("--allow-writes", "--exclude", "createUser").exitsWith(0);

        assertThat(server.writes())
                .filteredOn(write -> !write.startsWith("DELETE /recipes/test"))
                .containsOnly("POST /search", "POST /recipes", "POST /notes");
        assertThat(data).containsAllEntriesOf(before);
    }

    @Test
    void whereTheSetUpFailsNoPlainIdGoesOutInItsPlace() {
        server.gate = request -> request.isWrite() && request.path().equals("/users") ? notFound() : null;
        server.verify("--allow-writes").exitsWith(1);

        assertThat(server.writes())
                .filteredOn(write -> !write.startsWith("DELETE /recipes/test"))
                .containsOnly("POST /users", "POST /search", "POST /recipes", "POST /notes");
    }

    @Test
    void whatASampleNamesIsNeitherChangedNorDeleted() throws IOException {
        Path samples = Files.writeString(
                folder.resolve("samples.yml"), "UserId: [1]\nRecipe: [{name: plum, steps: 2}]\nkey: [a]");
        server.verify("--allow-writes", "--samples", samples).exitsWith(0);

        assertThat(data).containsAllEntriesOf(before);
        assertThat(server.writes()).contains("POST /users");
    }

    @Test
    void aDisposableServerGetsEveryWrite() throws IOException {
        server.verify("--disposable");

        assertThat(server.writes()).contains("DELETE /things", "PUT /settings", "DELETE /users/0", "POST /reset");
        assertThat(server.report().at("/endpoints/notSent")).isEmpty();
        assertThat(server.report().at("/endpoints/partlySent")).isEmpty();
    }

    private synchronized Response answer(Application.Call call) {
        String user = call.arguments().containsKey("id") ? "user " + call.text("id") : null;
        if (user != null && !data.containsKey(user)) {
            return notFound();
        }
        switch (call.endpoint()) {
            case "listUsers", "searchUsers" -> {
                return json("[" + user("7") + "]");
            }
            case "getUser" -> {
                return json(user(call.text("id")));
            }
            case "createUser" -> {
                create("user " + lastUser.incrementAndGet());
                return json(user(lastUser.toString()));
            }
            case "getNextUser", "reset" -> {
                data.remove("user 9");
                return json(user("9"));
            }
            case "renameUser" -> data.put(user, "new");
            case "removeUser", "purge", "deleteUser" -> data.remove(user);
            case "absorb" -> data.remove("user " + call.json("merge").get("other"));
            case "setDefaultUser" -> data.put("default", "new");
            case "saveSettings" -> data.put("settings", "new");
            case "clearThings" -> data.remove("thing a");
            case "removeThing" -> data.remove("thing " + call.text("key"));
            case "createRecipe" ->
                create("recipe " + call.json("recipe").get("name").text());
            case "removeRecipe" -> data.remove("recipe " + call.text("name"));
            default -> create("note " + call.json("note").get("id"));
        }
        return NOTHING;
    }

    /** Like many real servers, it overwrites what has the same name. */
    private void create(String key) {
        created.incrementAndGet();
        data.put(key, "new");
    }

    private static String user(String id) {
        return "{\"id\":" + id + ",\"name\":\"Ann\"}";
    }
}
