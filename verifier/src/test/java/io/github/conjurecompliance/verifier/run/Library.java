package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.source.derive.Derivation;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** A correct application with state: shelves that it names, books on them, and tags that its callers name. */
final class Library implements AutoCloseable {
    static final String[] API = {
        "alias ShelfId: uuid",
        "alias BookId: string",
        "alias TagName: string",
        "object NewBook: title string, pages integer",
        "object Book: id BookId, shelf ShelfId, title string",
        "object Tag: name TagName, colour string",
        "error Missing NOT_FOUND: what string",
        "POST addShelf /shelves header returns ShelfId: body label string",
        "GET listShelves /shelves header returns list<ShelfId>",
        "DELETE removeShelf /shelves/{shelf} header: path shelf ShelfId",
        "POST addBook /shelves/{shelf}/books header returns Book: path shelf ShelfId, body book NewBook",
        "GET getBook /shelves/{shelf}/books/{book} header returns Book: path shelf ShelfId, path book BookId, query copy integer",
        "POST addTag /tags cookie: body tag Tag",
        "GET getTag /tags/{name} cookie returns Tag: path name TagName, header Tenant string"
    };
    static final UUID OLD_SHELF = new UUID(7, 7);

    final Set<Value> shelves = new LinkedHashSet<>(List.of(new Value.Uuid(OLD_SHELF)));
    final OracleServer server;
    private final Map<List<Value>, Value> books = new HashMap<>();
    private final Map<Value, Value> tags = new HashMap<>();
    private int made;

    Library() {
        this((request, right) -> right);
    }

    Library(OracleServer.Bug bug) {
        server = new OracleServer(Irs.of(API), this::answer, bug);
    }

    static Trial trial(DeriveOptions options) {
        return new Trial(Derivation.derive(Source.of("api.json", Irs.text(API)), options, Set.of(Side.SERVER)));
    }

    static Response error(ErrorCode code, String name) {
        return ResponseWriter.write(new ConjureError(code.name(), name, OLD_SHELF.toString(), Node.of("what", "it")));
    }

    /** Each request's method and path, with * for a name. */
    List<String> calls() {
        return server.requests.stream()
                .map(request ->
                        request.method() + " " + request.path().replaceAll("(/(shelves|books|tags))/[^/]+", "$1/*"))
                .toList();
    }

    private Response answer(Endpoint endpoint, Arguments arguments) {
        Map<String, Value> given = arguments.values();
        Value shelf = given.get("shelf");
        if (shelf != null && !shelves.contains(shelf)) {
            return error(ErrorCode.NOT_FOUND, "Example:Missing");
        }
        Value result =
                switch (endpoint.name()) {
                    case "addShelf" -> {
                        Value id = new Value.Uuid(new UUID(1, ++made));
                        shelves.add(id);
                        yield id;
                    }
                    case "listShelves" -> new Value.ListOf(List.copyOf(shelves));
                    case "removeShelf" -> shelves.remove(shelf) ? Value.ABSENT : null;
                    case "addBook" -> {
                        Value id = new Value.Text("b/" + ++made);
                        books.put(
                                List.of(shelf, id),
                                new Value.Fields(
                                        Map.of("id", id, "shelf", shelf, "title", field(given.get("book"), "title"))));
                        yield books.get(List.of(shelf, id));
                    }
                    case "getBook" -> books.get(List.of(shelf, given.get("book")));
                    case "addTag" ->
                        tags.putIfAbsent(field(given.get("tag"), "name"), given.get("tag")) == null
                                ? Value.ABSENT
                                : null;
                    default -> tags.get(given.get("name"));
                };
        return result != null
                ? ResponseWriter.write(result)
                : endpoint.name().equals("addTag")
                        ? error(ErrorCode.CONFLICT, "Default:Conflict")
                        : error(ErrorCode.NOT_FOUND, "Example:Missing");
    }

    private static Value field(Value object, String name) {
        return ((Value.Fields) object).fields().get(name);
    }

    @Override
    public void close() {
        server.close();
    }
}
