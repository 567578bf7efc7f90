package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Location;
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
    final Parameters parameters;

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
        this.parameters = new Parameters(ir, endpoint);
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
}
