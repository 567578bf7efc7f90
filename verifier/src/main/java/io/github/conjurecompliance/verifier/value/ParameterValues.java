package io.github.conjurecompliance.verifier.value;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.Map;

/** Decides which values a path, query or header parameter can carry, so that no case depends on one HTTP library. */
public final class ParameterValues {
    private static final int MAX_LENGTH = 1000;

    private final Ir ir;
    private final Endpoint endpoint;

    public ParameterValues(Ir ir, Endpoint endpoint) {
        this.ir = ir;
        this.endpoint = endpoint;
    }

    /** Whether a parameter with this value arrives the same through every correct client. */
    public boolean canCarry(Endpoint.Argument argument, Node json) {
        Value value = Json.read(ir, argument.type(), json, new Violations());
        if (value == null) {
            return false;
        }
        Request request = RequestWriter.write(ir, endpoint, new Arguments(Map.of(argument.name(), value), "token"));
        String text = Plain.write(value);
        boolean portable =
                switch (argument.place()) {
                    case HEADER -> request.headers().lines().stream().allMatch(Headers.Header::isPortable);
                    case PATH -> !text.isEmpty() && !text.equals(".") && !text.equals("..");
                    case QUERY, BODY -> true;
                };
        return portable
                && text.length() <= MAX_LENGTH
                && value.equals(RequestReader.read(ir, endpoint, request)
                        .arguments()
                        .values()
                        .get(argument.name()));
    }

    /** Whether every server sees this invalid value. Some servers treat an empty parameter as absent. */
    public boolean canCarryInvalid(Endpoint.Argument argument, Node json) {
        return items(argument, json).stream()
                .allMatch(item -> !item.is(Node.Kind.NULL)
                        && item.text().matches("[!-~]([ -~]*[!-~])?")
                        && !item.text().matches("\\.+"));
    }

    /** The texts as they are spelled, valid or not. */
    public List<String> texts(Endpoint.Argument argument, Node json) {
        return json.is(Node.Kind.NULL)
                ? List.of()
                : items(argument, json).stream().map(ValuePath::plainText).toList();
    }

    /** The value to give {@link RequestWriter} so that the request carries those texts. */
    public Value spelled(Endpoint.Argument argument, Node json) {
        List<Value> items =
                texts(argument, json).stream().<Value>map(Value.Text::new).toList();
        return items.size() == 1 ? items.get(0) : new Value.ListOf(items);
    }

    /** A path parameter that is spelled as a fixed segment could reach another endpoint, which may be excluded. */
    public boolean staysOnRoute(Endpoint.Argument argument, Node json) {
        return argument.place() != Endpoint.Place.PATH || !ir.fixedSegments().contains(ValuePath.plainText(json));
    }

    private List<Node> items(Endpoint.Argument argument, Node json) {
        return json.is(Node.Kind.ARRAY) && ir.isCollection(argument.type()) ? json.items() : List.of(json);
    }
}
