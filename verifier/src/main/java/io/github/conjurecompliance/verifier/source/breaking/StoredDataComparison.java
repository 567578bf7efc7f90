package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what breaks when a value is stored or logged as JSON under one version, and read under the other. */
final class StoredDataComparison {
    private final MessageFlow flow;
    private final TypeGraph graph;

    /**
     * New code has to understand all of the old data, so it reads as strictly as a server. Old code only has to survive
     * new data, so it ignores additions, as a client does.
     */
    StoredDataComparison(ApiVersion writer, ApiVersion reader) {
        this.flow = new MessageFlow(writer, reader, writer.isOld() ? Side.SERVER : Side.CLIENT).ofStoredData();
        this.graph = new TypeGraph(flow);
    }

    /** The types that no endpoint and no error contains. */
    static List<Type.Named> unreachedTypes(Ir ir) {
        Deque<Type> pending = new ArrayDeque<>();
        for (Endpoint endpoint : ir.endpoints()) {
            endpoint.arguments().forEach(argument -> pending.add(argument.type()));
            if (endpoint.returns() != null) {
                pending.add(endpoint.returns());
            }
        }
        ir.errors().forEach(error -> pending.add(error.asObject()));
        Set<TypeName> reached = new HashSet<>();
        while (!pending.isEmpty()) {
            Type type = pending.remove();
            if (!(type instanceof Type.Reference reference) || reached.add(reference.name())) {
                pending.addAll(ir.parts(type));
            }
        }
        return ir.types().stream()
                .filter(type -> !reached.contains(type.name()))
                .toList();
    }

    /** {@code name} is the type's name in ids. */
    List<DetectedBreak> of(String name, TypeName writtenAs, TypeName readAs) {
        MessageFlow.TypedPlace root =
                flow.place("type", name, new Type.Reference(writtenAs), new Type.Reference(readAs));
        List<DetectedBreak> found = new ArrayList<>();
        if (flow.mayBeAbsentButRequired(root)) {
            DetectedBreak.ifAny(root.change(), () -> example(root, Node.NULL, Location.VALUE))
                    .forEach(found::add);
        }
        for (TypeGraph.ReachedChange reached : graph.from(flow.present(root))) {
            found.add(DetectedBreak.known(reached.change(), () -> {
                PathToChange path = reached.path().get();
                return example(root, path.value(), path.location(Location.VALUE));
            }));
        }
        return found;
    }

    private Stream<@Nullable Counterexample> example(MessageFlow.TypedPlace root, Node value, Location place) {
        Violation violation = MessageFlow.nearest(
                flow.rules().value(root.written(), root.read(), value, Location.VALUE), List.of(place));
        return Stream.ofNullable(violation).map(found -> new Counterexample(null, null, value, found));
    }
}
