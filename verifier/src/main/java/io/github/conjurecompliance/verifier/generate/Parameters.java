package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.verifier.model.CaseCall;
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

/** Tells which values a path, query or header parameter of an endpoint can fairly be given. */
final class Parameters {
    private final Ir ir;
    private final Endpoint endpoint;

    Parameters(Ir ir, Endpoint endpoint) {
        this.ir = ir;
        this.endpoint = endpoint;
    }

    /** Whether a parameter with this value arrives the same through every correct client. */
    boolean canCarry(Endpoint.Argument argument, Node json) {
        Value value = Json.read(ir, argument.type(), json, new Violations());
        if (value == null) {
            return false;
        }
        Request request =
                RequestWriter.write(ir, endpoint, new Arguments(Map.of(argument.name(), value), CaseCall.TOKEN));
        String text = Plain.write(value);
        boolean portable =
                switch (argument.place()) {
                    case HEADER -> request.headers().lines().stream().allMatch(Headers.Header::isPortable);
                    case PATH -> !text.isEmpty() && !text.equals(".") && !text.equals("..");
                    case QUERY, BODY -> true;
                };
        return portable
                && text.length() <= 1000
                && value.equals(RequestReader.read(ir, endpoint, request)
                        .arguments()
                        .values()
                        .get(argument.name()));
    }

    /** Whether an invalid value is plainly there. Servers differ on whether an empty parameter is absent. */
    boolean canCarryInvalid(Endpoint.Argument argument, Node json) {
        return items(argument, json).stream()
                .allMatch(item -> !item.is(Node.Kind.NULL)
                        && item.text().matches("[!-~]([ -~]*[!-~])?")
                        && !item.text().matches("\\.+"));
    }

    /** The texts as they are spelled, valid or not. */
    List<String> texts(Endpoint.Argument argument, Node json) {
        return json.is(Node.Kind.NULL)
                ? List.of()
                : items(argument, json).stream().map(Examples::key).toList();
    }

    /** What makes a request carry those texts. */
    Value spelled(Endpoint.Argument argument, Node json) {
        List<Value> items =
                texts(argument, json).stream().<Value>map(Value.Text::new).toList();
        return items.size() == 1 ? items.get(0) : new Value.ListOf(items);
    }

    /** A path parameter that is spelled as a fixed segment could reach another endpoint, which may be excluded. */
    boolean staysOnRoute(Endpoint.Argument argument, Node json) {
        return argument.place() != Endpoint.Place.PATH || !ir.fixedSegments().contains(Examples.key(json));
    }

    private List<Node> items(Endpoint.Argument argument, Node json) {
        return json.is(Node.Kind.ARRAY) && ir.isCollection(argument.type()) ? json.items() : List.of(json);
    }
}
