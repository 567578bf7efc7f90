package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.PathSegment;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;

/** Writes the request that a correct client sends. */
public final class RequestWriter {
    private RequestWriter() {}

    /** Arguments that are not given are left out of the request, so a path parameter's segment is then empty. */
    public static Request write(Ir ir, Endpoint endpoint, Arguments arguments) {
        Headers headers = Headers.NONE.plus("Accept", MediaTypes.forBody(ir, endpoint.returns()));
        Endpoint.Auth auth = endpoint.auth();
        if (auth != null && arguments.auth() != null) {
            headers = auth.cookieName() == null
                    ? headers.plus("Authorization", "Bearer " + arguments.auth())
                    : headers.plus("Cookie", auth.cookieName() + "=" + arguments.auth());
        }
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        Bytes body = Bytes.EMPTY;
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Value value = arguments.values().getOrDefault(argument.name(), Value.ABSENT);
            if (argument.place() == Endpoint.Place.BODY) {
                headers = headers.plus("Content-Type", MediaTypes.forBody(ir, argument.type()));
                body = body(value);
            } else if (argument.place() == Endpoint.Place.QUERY) {
                for (Value item : items(value)) {
                    query.add(Percent.encode(argument.wireName()) + "=" + Percent.encode(Plain.write(item)));
                }
            } else if (argument.place() == Endpoint.Place.HEADER) {
                for (Value item : items(value)) {
                    headers = headers.plus(argument.wireName(), Plain.write(item));
                }
            }
        }
        return new Request(endpoint.method(), path(endpoint, arguments) + query, headers, body, Framing.WHOLE);
    }

    static Bytes body(Value value) {
        if (value instanceof Value.Binary binary) {
            return binary.bytes();
        }
        return value instanceof Value.Absent ? Bytes.EMPTY : Bytes.utf8(Json.write(value));
    }

    private static String path(Endpoint endpoint, Arguments arguments) {
        StringBuilder path = new StringBuilder();
        for (PathSegment segment : PathSegment.parse(endpoint.path())) {
            Value value = arguments.values().get(segment.text());
            path.append('/')
                    .append(
                            !segment.isParameter()
                                    ? segment.text()
                                    : value == null ? "" : Percent.encode(Plain.write(value)));
        }
        return path.toString();
    }

    private static Collection<Value> items(Value value) {
        if (value instanceof Value.ListOf list) {
            return list.items();
        } else if (value instanceof Value.SetOf set) {
            return set.items();
        }
        return value instanceof Value.Absent ? List.of() : List.of(value);
    }
}
