package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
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
    /** An argument that could not be read has no value, and a violation says why. */
    public record Result(Arguments arguments, Violations violations) {}

    private final Ir ir;
    private final Endpoint endpoint;
    private final Request request;
    private final Violations violations;

    private RequestReader(Ir ir, Endpoint endpoint, Request request, Violations violations) {
        this.violations = violations;
        this.ir = ir;
        this.endpoint = endpoint;
        this.request = request;
    }

    public static Result read(Ir ir, Endpoint endpoint, Request request) {
        return read(ir, endpoint, request, new Violations());
    }

    static Result read(Ir ir, Endpoint endpoint, Request request, Violations violations) {
        return new RequestReader(ir, endpoint, request, violations).read();
    }

    private Result read() {
        Map<String, Value> values = new LinkedHashMap<>();
        Route.Match match = route();
        if (match == null) {
            return new Result(new Arguments(values, null), violations);
        }
        String auth = CommonHeaders.auth(endpoint, request.headers(), violations);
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
            violations.add(
                    Rule.UNDECLARED_QUERY_KEY,
                    Location.of("the query"),
                    "has the key " + Texts.quote(key) + ", which the endpoint does not declare");
        }
        if (endpoint.body().isEmpty() && !request.body().isEmpty()) {
            violations.add(
                    Rule.UNEXPECTED_BODY,
                    Location.BODY,
                    "has " + request.body().size() + " bytes, and the endpoint takes none");
        }
        CommonHeaders.accept(MediaTypes.forBody(ir, endpoint.returns()), request.headers(), violations);
        CommonHeaders.userAgent(request.headers(), violations);
        return new Result(new Arguments(values, auth), violations);
    }

    private Route.@Nullable Match route() {
        Route.Match match = new Route(endpoint).match(Route.split(request.path()));
        if (!request.method().equals(endpoint.method())) {
            violations.add(
                    Rule.WRONG_METHOD,
                    Location.of("the method"),
                    "is " + Texts.brief(request.method()) + " where the endpoint has " + endpoint.method());
            return null;
        } else if (match == null) {
            violations.add(
                    Rule.WRONG_PATH,
                    Location.PATH,
                    "is " + Texts.quote(request.path()) + ", which does not fit " + endpoint.path());
        } else if (match.trailingSlash()) {
            violations.add(
                    Rule.TRAILING_SLASH,
                    Location.PATH,
                    endpoint.path().equals("/")
                            ? "ends in a slash, where an endpoint with no path of its own is at the base URL itself"
                            : "ends in a slash, but the endpoint's path does not");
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
                    : Percent.decode(
                            equals < 0 ? pair : pair.substring(0, equals),
                            true,
                            Location.of("a query key"),
                            violations);
            if (key != null) {
                if (equals < 0) {
                    violations.add(
                            Rule.QUERY_KEY_WITHOUT_VALUE,
                            Location.of("query parameter " + Texts.brief(key)),
                            "has no = after its key");
                }
                query.computeIfAbsent(key, unused -> new ArrayList<>())
                        .add(equals < 0 ? "" : pair.substring(equals + 1));
            }
        }
        return query;
    }

    private @Nullable Value pathParameter(Endpoint.Argument argument, String raw) {
        if (raw.isEmpty()) {
            violations.add(Rule.EMPTY_PATH_PARAMETER, Location.of(argument), "is empty");
        } else if (raw.equals(".") || raw.equals("..")) {
            violations.add(Rule.DOT_SEGMENT, Location.of(argument), "is a dot segment, which URL libraries remove");
        }
        String text = Percent.decode(raw, false, Location.of(argument), violations);
        return text == null ? null : parameter(argument, List.of(text));
    }

    private @Nullable Value queryParameter(Endpoint.Argument argument, @Nullable List<String> raws) {
        List<String> texts = new ArrayList<>();
        for (String raw : raws == null ? List.<String>of() : raws) {
            String text = Percent.decode(raw, true, Location.of(argument), violations);
            if (text == null) {
                return null;
            }
            texts.add(text);
        }
        return parameter(argument, texts);
    }

    private @Nullable Value parameter(Endpoint.Argument argument, List<String> texts) {
        Type type = ir.resolve(argument.type());
        Location path = Location.of(argument);
        String clause = Clause.of(argument.place()).number();
        if (texts.isEmpty()) {
            Value empty = Smallest.empty(type);
            if (empty == null) {
                violations.add(Rule.MISSING_PARAMETER, path, clause, "is missing");
            }
            return empty;
        } else if (type instanceof Type.ListOf || type instanceof Type.SetOf) {
            List<Value> items = items(ir.single(type), texts, path);
            if (items == null || type instanceof Type.ListOf) {
                return items == null ? null : new Value.ListOf(items);
            }
            Set<Value> unique = new LinkedHashSet<>(items);
            if (unique.size() < items.size()) {
                violations.add(Rule.DUPLICATE_ELEMENT, path, clause, "repeats an element of the set");
            }
            return new Value.SetOf(unique);
        } else if (texts.size() > 1) {
            violations.add(
                    Rule.REPEATED_PARAMETER,
                    path,
                    clause,
                    "is given " + texts.size() + " times where it has one value");
            return null;
        }
        return Plain.read(ir.present(type), texts.get(0), path, violations);
    }

    private @Nullable List<Value> items(Type item, List<String> texts, Location path) {
        List<Value> items = new ArrayList<>();
        for (String text : texts) {
            Value value = Plain.read(ir.present(item), text, path.element(items.size()), violations);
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
        if (request.framing().isCutShort()) {
            violations.add(
                    Rule.CUT_SHORT,
                    Location.BODY,
                    Clause.REQUEST_BODY.number(),
                    "is cut short: the connection closes before its end");
            return null;
        } else if (body.isEmpty() && ir.isOptional(type)) {
            String found = MediaTypes.of(request.headers());
            // For an optional binary, only the media type distinguishes zero bytes from an absent value.
            if (ir.isBinary(type)) {
                return MediaTypes.BYTES.equals(found) ? new Value.Binary(body) : Value.ABSENT;
            } else if (found == null) {
                violations.add(
                        Rule.EMPTY_BODY_MEDIA_TYPE,
                        Location.CONTENT_TYPE,
                        "is missing, though the endpoint defines a body");
            } else {
                MediaTypes.expect(mediaType, request.headers(), Clause.REQUEST_MEDIA_TYPE, violations);
            }
            return Value.ABSENT;
        }
        if (ir.isBinary(type) && ir.isOptional(type) && MediaTypes.JSON.equals(MediaTypes.of(request.headers()))) {
            // Spec 2.3 mentions only a required binary, so an optional binary could be sent as JSON.
            violations.add(Rule.OPTIONAL_BINARY_AS_JSON, Location.BODY, "is an optional binary in JSON");
            return Json.read(ir, type, Json.parse(body, violations), violations);
        }
        MediaTypes.expect(mediaType, request.headers(), Clause.REQUEST_MEDIA_TYPE, violations);
        if (request.framing().isChunked()) {
            violations.add(
                    Rule.NO_CONTENT_LENGTH, Location.of("Content-Length"), "is missing: the body was sent in chunks");
        }
        if (ir.isBinary(type)) {
            return new Value.Binary(body);
        } else if (body.isEmpty() && ir.isCollection(type)) {
            violations.add(
                    Rule.EMPTY_BODY_FOR_COLLECTION,
                    Location.BODY,
                    "is empty where an empty collection is written as JSON");
            return Smallest.empty(ir.resolve(type));
        }
        return Json.read(ir, type, Json.parse(body, violations), violations);
    }
}
