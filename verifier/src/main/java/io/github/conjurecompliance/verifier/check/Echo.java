package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Reading;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one rule by which a server under test implements the API. An endpoint returns what it was given, leaving the
 * {@code index} path argument aside; {@code throwSomething} throws the error {@code Something} with it instead.
 */
public final class Echo {
    /** The path argument that numbers an endpoint's cases for harnesses written by others. */
    public static final String INDEX = "index";

    private static final String THROW = "throw";

    private Echo() {}

    public static Optional<ErrorType> thrownBy(Ir ir, Endpoint endpoint) {
        return ir.errors().stream()
                .filter(error -> endpoint.name().equals(THROW + error.name().name()))
                .findFirst();
    }

    /** The arguments that are echoed. */
    public static List<Endpoint.Argument> echoed(Endpoint endpoint) {
        return endpoint.arguments().stream()
                .filter(argument -> argument.place() != Endpoint.Place.PATH
                        || !argument.name().equals(INDEX))
                .toList();
    }

    /** Null where the endpoint cannot return what it is given. */
    public static @Nullable Value result(Ir ir, Endpoint endpoint, Arguments arguments) {
        Type type = endpoint.returns();
        if (type == null) {
            return Value.ABSENT;
        }
        Reading echoed = Json.read(ir, type, Json.write(given(endpoint, arguments)));
        return echoed.violations().has(Rule.UNKNOWN_FIELD) ? null : echoed.value();
    }

    /** The one argument; or several, as the fields of an object; or, where there is none, the auth token. */
    private static Value given(Endpoint endpoint, Arguments arguments) {
        Map<String, Value> fields = new LinkedHashMap<>();
        for (Endpoint.Argument argument : echoed(endpoint)) {
            fields.put(argument.name(), arguments.values().getOrDefault(argument.name(), Value.ABSENT));
        }
        if (fields.isEmpty()) {
            return arguments.auth() == null ? Value.ABSENT : new Value.Text(arguments.auth());
        }
        return fields.size() == 1 ? fields.values().iterator().next() : new Value.Fields(fields);
    }

    /** The parameters are the fields of the body, if the endpoint has one. */
    public static ConjureError error(ErrorType type, Endpoint endpoint, Arguments arguments) {
        Value body = endpoint.body()
                .map(argument -> arguments.values().get(argument.name()))
                .orElse(Value.ABSENT);
        return new ConjureError(
                type.code().name(),
                type.wireName(),
                "",
                Node.object(Json.tree(body).members()));
    }
}
