package io.github.conjurecompliance.verifier.source.derive;

import io.github.conjurecompliance.verifier.value.Mutation;
import io.github.conjurecompliance.verifier.value.ParameterValues;
import io.github.conjurecompliance.verifier.value.ValuePath;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The candidates for one side of one endpoint. Every type of the endpoint must have a value. */
abstract class EndpointCases {
    final Ir ir;
    final Endpoint endpoint;
    final CaseValues values;
    final ParameterValues parameters;
    /** The smallest value of each argument. */
    final Map<String, String> args = new LinkedHashMap<>();

    final List<Candidate> candidates = new ArrayList<>();
    private final Side side;
    private final long maxPlaces;
    private boolean complete = true;

    EndpointCases(Side side, Endpoint endpoint, CaseValues values, long maxPlaces) {
        this.ir = values.generator().ir();
        this.side = side;
        this.endpoint = endpoint;
        this.values = values;
        this.maxPlaces = maxPlaces;
        this.parameters = new ParameterValues(ir, endpoint);
        for (Endpoint.Argument argument : endpoint.arguments()) {
            args.put(argument.name(), String.valueOf(values.smallest(argument.type())));
        }
    }

    /** Whether every place in the endpoint's types was visited. */
    boolean isComplete() {
        return complete;
    }

    List<Mutation> mutations(Location root, Type type) {
        TypeWalk walk = new TypeWalk(values, ValuePath.root(root, type), maxPlaces, side);
        complete &= walk.isComplete();
        return walk.mutations();
    }

    @Nullable
    String auth(String token) {
        return endpoint.auth() == null ? null : token;
    }
}
