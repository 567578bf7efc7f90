package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.tree.Bytes;
import io.github.conjurecompliance.wire.value.Paths;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a request as a call of one endpoint (wire spec 2). */
public final class RequestReader {
    /** An argument that could not be read has no value, and a remark says why. */
    public record Result(Arguments arguments, Remarks remarks) {}

    private final Ir ir;
    private final Endpoint endpoint;
    private final Request request;
    private final Remarks remarks = new Remarks();

    private RequestReader(Ir ir, Endpoint endpoint, Request request) {
        this.ir = ir;
        this.endpoint = endpoint;
        this.request = request;
    }

    public static Result read(Ir ir, Endpoint endpoint, Request request) {
        return new RequestReader(ir, endpoint, request).read();
    }

    /** How messages name an argument. */
    public static String place(Endpoint.Argument argument) {
        return switch (argument.place()) {
            case BODY -> "$";
            case PATH -> "path parameter " + argument.name();
            case QUERY -> "query parameter " + argument.wireName();
            case HEADER -> "header " + argument.wireName();
        };
    }

    public static String clause(Endpoint.Place place) {
        return switch (place) {
            case PATH -> "2.1";
            case QUERY -> "2.2";
            case BODY -> "2.3";
            case HEADER -> "2.4";
        };
    }

    private Result read() {
        Map<String, Value> values = new LinkedHashMap<>();
        Route.Match match = route();
        if (match == null) {
            return new Result(new Arguments(values, null), remarks);
        }
        String auth = CommonHeaders.auth(endpoint, request.headers(), remarks);
        Map<String, List<String>> query = query();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Value value =
                    switch (argument.place()) {
                        case PATH -> pathParameter(argument, match.parameters().getOrDefault(argument.name(), ""));
                        case QUERY -> queryParameter(argument, query.remove(argument.wireName()));
                        case HEADER -> parameter(argument, request.headers().all(argument.wireName()));
                        case BODY -> body(argument.type());
                    };
            if (value != null) {
                values.put(argument.name(), value);
            }
        }
        for (String key : query.keySet()) {
            remarks.add(
                    Rule.UNTIDY_TARGET,
                    "the query",
                    "2.2",
                    "has the key " + Paths.quote(key) + ", which the endpoint does not declare");
        }
        if (endpoint.body().isEmpty() && !request.body().isEmpty()) {
            remarks.add(
                    Rule.UNEXPECTED_BODY,
                    "the body",
                    "2.3",
                    "has " + request.body().size() + " bytes, and the endpoint takes none");
        }
        CommonHeaders.accept(MediaTypes.forBody(ir, endpoint.returns()), request.headers(), remarks);
        CommonHeaders.userAgent(request.headers(), remarks);
        return new Result(new Arguments(values, auth), remarks);
    }

    private Route.@Nullable Match route() {
        Route.Match match = new Route(endpoint).match(Route.split(request.path()));
        if (!request.method().equals(endpoint.method())) {
            remarks.add(
                    Rule.WRONG_ROUTE,
                    "the method",
                    "2",
                    "is " + Paths.brief(request.method()) + " where the endpoint has " + endpoint.method());
            return null;
        } else if (match == null) {
            remarks.add(
                    Rule.WRONG_ROUTE,
                    "the path",
                    "2.1",
                    "is " + Paths.quote(request.path()) + ", which does not fit " + endpoint.path());
        } else if (match.trailingSlash()) {
            remarks.add(
                    Rule.UNTIDY_TARGET,
                    "the path",
                    "2.1",
                    endpoint.path().equals("/")
                            ? "ends in a slash, where an endpoint with no path of its own is at the base URL itself"
                            : "ends in a slash that the endpoint's path does not call for");
        }
        return match;
    }

    /** Decoded keys, with values that are still encoded. */
    private Map<String, List<String>> query() {
        Map<String, List<String>> query = new LinkedHashMap<>();
        for (String pair : request.query().split("&", -1)) {
            int equals = pair.indexOf('=');
            String key = pair.isEmpty()
                    ? null
                    : Percent.decode(equals < 0 ? pair : pair.substring(0, equals), true, "a query key", remarks);
            if (key != null) {
                if (equals < 0) {
                    remarks.add(Rule.UNUSUAL, "query parameter " + Paths.brief(key), "2.2", "has no = after its key");
                }
                query.computeIfAbsent(key, unused -> new ArrayList<>())
                        .add(equals < 0 ? "" : pair.substring(equals + 1));
            }
        }
        return query;
    }

    private @Nullable Value pathParameter(Endpoint.Argument argument, String raw) {
        if (raw.isEmpty()) {
            remarks.add(Rule.EMPTY_PATH_PARAMETER, place(argument), "2.1", "is empty");
        } else if (raw.equals(".") || raw.equals("..")) {
            remarks.add(Rule.PERMITTED, place(argument), "2.1", "is a dot segment, which URL libraries remove");
        }
        String text = Percent.decode(raw, false, place(argument), remarks);
        return text == null ? null : parameter(argument, List.of(text));
    }

    private @Nullable Value queryParameter(Endpoint.Argument argument, @Nullable List<String> raws) {
        List<String> texts = new ArrayList<>();
        for (String raw : raws == null ? List.<String>of() : raws) {
            String text = Percent.decode(raw, true, place(argument), remarks);
            if (text == null) {
                return null;
            }
            texts.add(text);
        }
        return parameter(argument, texts);
    }

    private @Nullable Value parameter(Endpoint.Argument argument, List<String> texts) {
        Type type = ir.resolve(argument.type());
        String path = place(argument);
        String clause = clause(argument.place());
        if (texts.isEmpty()) {
            Value empty = Smallest.empty(type);
            if (empty == null) {
                remarks.add(Rule.MISSING, path, clause, "is missing");
            }
            return empty;
        } else if (type instanceof Type.ListOf list) {
            List<Value> items = items(list.item(), texts, path);
            return items == null ? null : new Value.ListOf(items);
        } else if (type instanceof Type.SetOf set) {
            List<Value> items = items(set.item(), texts, path);
            if (items == null) {
                return null;
            }
            Set<Value> unique = new LinkedHashSet<>(items);
            if (unique.size() < items.size()) {
                remarks.add(Rule.DUPLICATE_ELEMENT, path, clause, "repeats an element of the set");
            }
            return new Value.SetOf(unique);
        } else if (texts.size() > 1) {
            remarks.add(Rule.UNPORTABLE, path, clause, "is given " + texts.size() + " times where it has one value");
            return null;
        }
        return Plain.read(ir.present(type), texts.get(0), path, remarks);
    }

    private @Nullable List<Value> items(Type item, List<String> texts, String path) {
        List<Value> items = new ArrayList<>();
        for (String text : texts) {
            Value value = Plain.read(ir.present(item), text, Paths.index(path, items.size()), remarks);
            if (value == null) {
                return null;
            }
            items.add(value);
        }
        return items;
    }

    private @Nullable Value body(Type type) {
        String mediaType = MediaTypes.forBody(ir, type);
        Bytes body = request.body();
        if (body.isEmpty() && ir.isOptional(type)) {
            String found = MediaTypes.of(request.headers());
            // For an optional binary, only the media type tells zero bytes from absence.
            if (ir.isBinary(type)) {
                return MediaTypes.BYTES.equals(found) ? new Value.Binary(body) : Value.ABSENT;
            } else if (found == null) {
                remarks.add(
                        Rule.EMPTY_BODY_MEDIA_TYPE,
                        "Content-Type",
                        "2.4.1",
                        "is missing, though the endpoint defines a body");
            } else {
                MediaTypes.expect(mediaType, request.headers(), "2.4.1", remarks);
            }
            return Value.ABSENT;
        }
        if (ir.isBinary(type) && ir.isOptional(type) && MediaTypes.JSON.equals(MediaTypes.of(request.headers()))) {
            // Spec 2.3 names only plain binary, so an optional one may be read as going through JSON.
            remarks.add(Rule.PERMITTED, "the body", "2.3", "is an optional binary in JSON");
            return Json.read(ir, type, Json.parse(body, remarks), remarks);
        }
        MediaTypes.expect(mediaType, request.headers(), "2.4.1", remarks);
        if (request.framing().isChunked()) {
            remarks.add(Rule.NO_CONTENT_LENGTH, "Content-Length", "2.3", "is missing: the body was sent in chunks");
        }
        if (ir.isBinary(type)) {
            return new Value.Binary(body);
        } else if (body.isEmpty() && ir.isCollection(type)) {
            remarks.add(Rule.UNPORTABLE, "the body", "2.3", "is empty where an empty collection is written as JSON");
            return Smallest.empty(ir.resolve(type));
        }
        return Json.read(ir, type, Json.parse(body, remarks), remarks);
    }
}
