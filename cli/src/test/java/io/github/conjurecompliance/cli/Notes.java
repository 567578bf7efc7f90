package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.json.Node;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** A correct application with one kind of resource, for tests to put faults and rules in front of. */
final class Notes implements Application.Logic {
    static final String API = """
            object NewNote: title string, shade optional<string>, stars integer
            object Note: id string, title string, shade optional<string>, stars integer
            POST createNote /notes returns Note: body note NewNote
            GET getNote /notes/{id} returns Note: path id string
            POST publish /notes/{id}/publish: path id string
            POST withdraw /notes/{id}/withdraw: path id string
            DELETE deleteNote /notes/{id}: path id string
            """;

    final Map<String, Node> stored = new ConcurrentHashMap<>(
            Map.of("old", Node.of("id", "old").with("title", "kept").with("stars", 1)));

    /** Null lets the call through. */
    volatile Application.Logic first = call -> null;

    private final AtomicInteger last = new AtomicInteger();

    @Override
    public Response answer(Application.Call call) throws IOException {
        Response early = first.answer(call);
        if (early != null) {
            return early;
        } else if (call.endpoint().equals("createNote")) {
            String id = "n" + last.incrementAndGet();
            stored.put(id, call.json("note").with("id", id));
            return Response.json(200, stored.get(id));
        }
        Node note = call.endpoint().equals("deleteNote") ? stored.remove(call.text("id")) : stored.get(call.text("id"));
        return note == null
                ? Application.notFound()
                : call.endpoint().equals("getNote") ? Response.json(200, note) : Application.NOTHING;
    }
}
