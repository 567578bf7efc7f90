package io.github.conjurecompliance.verifier.source.breaking;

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
 * The pairs of types that messages can contain. Each pair is compared once, and the paths to a change are found once for
 * all endpoints, so recursive and shared types cost no more than others.
 */
final class TypeGraph {
    // Consecutive endpoints mostly report the same changes, so a small cache is enough.
    private static final int CACHED_CHANGES = 2 * Limits.BREAKS_PER_ENDPOINT;

    /** A change within a value. The path to it is searched on demand. */
    record ReachedChange(Change change, Supplier<PathToChange> path) {}

    private static final class Vertex {
        final List<Edge> users = new ArrayList<>(1);
        /** The changes at this pair and below it, by their index in {@link #changes}. */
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
            size = size < 0 ? PathToChange.size(step) : size;
            return size;
        }
    }

    /** The shortest paths to one change, using the first {@code edgesSeen} edges. */
    private static final class ShortestPaths {
        final Map<Vertex, PathToChange> from = new HashMap<>();
        int edgesSeen;
    }

    private final MessageFlow flow;
    private final Map<MessageFlow.TypedPlace, Vertex> vertices = new HashMap<>();
    private final List<Edge> edges = new ArrayList<>();
    private final List<Change> changes = new ArrayList<>();
    private final Map<Change, Integer> numbers = new HashMap<>();
    private final Map<Change, List<Map.Entry<Vertex, PathToChange>>> origins = new HashMap<>();
    private final Map<Change, ShortestPaths> cache = new LinkedHashMap<>(16, 0.75f, true);

    TypeGraph(MessageFlow flow) {
        this.flow = flow;
    }

    /** The changes within a value, which must be present. */
    List<ReachedChange> from(MessageFlow.TypedPlace root) {
        if (!flow.writer().hasValue(root.written())) {
            return List.of();
        }
        Vertex start = build(root);
        return start.reaches.stream()
                .mapToObj(changes::get)
                .map(change -> new ReachedChange(change, () -> path(start, change)))
                .toList();
    }

    /** Uses queues and no recursion, because a long chain of types would overflow the stack. */
    private Vertex build(MessageFlow.TypedPlace root) {
        Deque<MessageFlow.TypedPlace> pending = new ArrayDeque<>();
        Set<Vertex> changed = new LinkedHashSet<>();
        Vertex start = vertex(root, pending);
        while (!pending.isEmpty()) {
            Vertex vertex = vertex(pending.element(), pending);
            TypePair pair = new TypePair(flow, pending.remove());
            pair.differences.forEach(difference -> addOrigin(vertex, difference));
            for (TypePair.Part part : pair.parts) {
                Edge edge = new Edge(vertex, part.step(), vertex(part.at(), pending));
                edges.add(edge);
                edge.to.users.add(edge);
                vertex.reaches.or(edge.to.reaches);
            }
            changed.add(vertex);
        }
        while (!changed.isEmpty()) {
            Vertex vertex = changed.iterator().next();
            changed.remove(vertex);
            for (Edge user : vertex.users) {
                int before = user.from.reaches.cardinality();
                user.from.reaches.or(vertex.reaches);
                if (user.from.reaches.cardinality() > before) {
                    changed.add(user.from);
                }
            }
        }
        return start;
    }

    private Vertex vertex(MessageFlow.TypedPlace at, Deque<MessageFlow.TypedPlace> pending) {
        return vertices.computeIfAbsent(at, unused -> {
            pending.add(at);
            return new Vertex();
        });
    }

    private void addOrigin(Vertex vertex, TypePair.Difference difference) {
        Change change = difference.change();
        if (numbers.putIfAbsent(change, changes.size()) == null) {
            changes.add(change);
        }
        vertex.reaches.set(requireNonNull(numbers.get(change)));
        origins.computeIfAbsent(change, unused -> new ArrayList<>(1))
                .add(Map.entry(vertex, PathToChange.to(difference)));
    }

    /** Dijkstra's search, backwards from the change. It resumes an earlier search if the graph has grown since. */
    private PathToChange path(Vertex start, Change change) {
        ShortestPaths paths = cache.computeIfAbsent(change, unused -> new ShortestPaths());
        if (cache.size() > CACHED_CHANGES) {
            cache.remove(cache.keySet().iterator().next());
        }
        if (!paths.from.containsKey(start)) {
            PriorityQueue<Map.Entry<Vertex, PathToChange>> open = new PriorityQueue<>(
                    Comparator.comparingLong(entry -> entry.getValue().size()));
            open.addAll(requireNonNull(origins.get(change)));
            for (Edge edge : edges.subList(paths.from.isEmpty() ? edges.size() : paths.edgesSeen, edges.size())) {
                Stream.ofNullable(paths.from.get(edge.to))
                        .forEach(rest -> open.add(Map.entry(edge.from, rest.after(edge.step, edge.size()))));
            }
            paths.edgesSeen = edges.size();
            while (!open.isEmpty()) {
                Map.Entry<Vertex, PathToChange> next = open.remove();
                if (paths.from.putIfAbsent(next.getKey(), next.getValue()) == null) {
                    next.getKey().users.stream()
                            .filter(user -> !paths.from.containsKey(user.from))
                            .forEach(user -> open.add(
                                    Map.entry(user.from, next.getValue().after(user.step, user.size()))));
                }
            }
        }
        return requireNonNull(paths.from.get(start));
    }
}
