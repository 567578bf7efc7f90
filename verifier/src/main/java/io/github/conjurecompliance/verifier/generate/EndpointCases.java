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
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All the cases that one side of one endpoint could have. Every type of the endpoint must have a smallest value. */
abstract class EndpointCases {
    final Ir ir;
    final Endpoint endpoint;
    final Examples examples;

    /** The smallest value of each argument. */
    final Map<String, String> args = new LinkedHashMap<>();

    final List<Candidate> candidates = new ArrayList<>();
    private final Function<ValuePosition, Variations> walk;
    private boolean whole = true;

    EndpointCases(Ir ir, Endpoint endpoint, Examples examples, Function<ValuePosition, Variations> walk) {
        this.ir = ir;
        this.endpoint = endpoint;
        this.examples = examples;
        this.walk = walk;
        for (Endpoint.Argument argument : endpoint.arguments()) {
            args.put(argument.name(), String.valueOf(examples.smallest(argument.type())));
        }
    }

    List<Candidate> all() {
        return candidates;
    }

    /** Whether every place in the endpoint's types was looked at. */
    boolean isWhole() {
        return whole;
    }

    List<Variation> vary(Location path, Type type) {
        Variations variations = walk.apply(ValuePosition.root(path, type));
        whole &= variations.isWhole();
        return variations.all();
    }

    @Nullable
    String auth(String token) {
        return endpoint.auth() == null ? null : token;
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
}
