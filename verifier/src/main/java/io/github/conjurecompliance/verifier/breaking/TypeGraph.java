package io.github.conjurecompliance.verifier.breaking;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The pairs of types that messages can hold. Each is compared once, and the ways to a change are found once for all
 * endpoints, so recursive and shared types cost no more than others.
 */
final class TypeGraph {
    // Enough for the changes that one endpoint after another shows.
    private static final int CHANGES_KEPT = 2 * Limits.BREAKS_PER_ENDPOINT;

    /** A change that a value reaches. The way to it is found when it is asked for. */
    record Reached(Change change, Supplier<Way> way) {}

    private static final class Vertex {
        final List<Edge> users = new ArrayList<>(1);
        /** The changes at it and below it, by their place in {@link #changes}. */
        final BitSet reaches = new BitSet(0);
    }

    private static final class Edge {
        final Vertex from;
        final TypePair.Step step;
        final Vertex to;
        private int size = -1;

        Edge(Vertex from, TypePair.Step step, Vertex to) {
            this.from = from;
            this.step = step;
            this.to = to;
        }

        int size() {
            size = size < 0 ? Way.size(step) : size;
            return size;
        }
    }

    /** The shortest ways to one change, as far as the first {@code edgesSeen} edges go. */
    private static final class Ways {
        final Map<Vertex, Way> from = new HashMap<>();
        int edgesSeen;
    }

    private final Flow flow;
    private final Map<Flow.Slot, Vertex> vertices = new HashMap<>();
    private final List<Edge> edges = new ArrayList<>();
    private final List<Change> changes = new ArrayList<>();
    private final Map<Change, Integer> numbers = new HashMap<>();
    private final Map<Change, List<Map.Entry<Vertex, Way>>> ends = new HashMap<>();
    private final Map<Change, Ways> kept = new LinkedHashMap<>(16, 0.75f, true);

    TypeGraph(Flow flow) {
        this.flow = flow;
    }

    /** The slot's value is present. */
    List<Reached> from(Flow.Slot root) {
        if (!flow.writer().hasValue(root.written())) {
            return List.of();
        }
        Vertex start = build(root);
        return start.reaches.stream()
                .mapToObj(changes::get)
                .map(change -> new Reached(change, () -> way(start, change)))
                .toList();
    }

    /** With lists of work and no recursion, since a chain of types can be longer than the stack is deep. */
    private Vertex build(Flow.Slot root) {
        Deque<Flow.Slot> fresh = new ArrayDeque<>();
        Set<Vertex> grown = new LinkedHashSet<>();
        Vertex start = vertex(root, fresh);
        while (!fresh.isEmpty()) {
            Vertex vertex = vertex(fresh.element(), fresh);
            TypePair pair = new TypePair(flow, fresh.remove());
            pair.differences.forEach(difference -> end(vertex, difference));
            for (TypePair.Part part : pair.parts) {
                Edge edge = new Edge(vertex, part.step(), vertex(part.slot(), fresh));
                edges.add(edge);
                edge.to.users.add(edge);
                vertex.reaches.or(edge.to.reaches);
            }
            grown.add(vertex);
        }
        while (!grown.isEmpty()) {
            Vertex vertex = grown.iterator().next();
            grown.remove(vertex);
            for (Edge user : vertex.users) {
                int before = user.from.reaches.cardinality();
                user.from.reaches.or(vertex.reaches);
                if (user.from.reaches.cardinality() > before) {
                    grown.add(user.from);
                }
            }
        }
        return start;
    }

    private Vertex vertex(Flow.Slot slot, Deque<Flow.Slot> fresh) {
        return vertices.computeIfAbsent(slot, unused -> {
            fresh.add(slot);
            return new Vertex();
        });
    }

    private void end(Vertex vertex, TypePair.Difference difference) {
        Change change = difference.change();
        if (numbers.putIfAbsent(change, changes.size()) == null) {
            changes.add(change);
        }
        vertex.reaches.set(requireNonNull(numbers.get(change)));
        ends.computeIfAbsent(change, unused -> new ArrayList<>(1)).add(Map.entry(vertex, Way.to(difference)));
    }

    /** Dijkstra's search, backwards from the change. It goes on from where it stood when the graph was smaller. */
    private Way way(Vertex start, Change change) {
        Ways ways = kept.computeIfAbsent(change, unused -> new Ways());
        if (kept.size() > CHANGES_KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        if (!ways.from.containsKey(start)) {
            PriorityQueue<Map.Entry<Vertex, Way>> open = new PriorityQueue<>(
                    Comparator.comparingLong(entry -> entry.getValue().size()));
            open.addAll(requireNonNull(ends.get(change)));
            for (Edge edge : edges.subList(ways.from.isEmpty() ? edges.size() : ways.edgesSeen, edges.size())) {
                Stream.ofNullable(ways.from.get(edge.to))
                        .forEach(rest -> open.add(Map.entry(edge.from, rest.after(edge.step, edge.size()))));
            }
            ways.edgesSeen = edges.size();
            while (!open.isEmpty()) {
                Map.Entry<Vertex, Way> next = open.remove();
                if (ways.from.putIfAbsent(next.getKey(), next.getValue()) == null) {
                    next.getKey().users.stream()
                            .filter(user -> !ways.from.containsKey(user.from))
                            .forEach(user -> open.add(
                                    Map.entry(user.from, next.getValue().after(user.step, user.size()))));
                }
            }
        }
        return requireNonNull(ways.from.get(start));
    }
}
