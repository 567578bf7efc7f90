package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Explorer;
import io.github.conjurecompliance.wire.json.Node;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One random message for an endpoint, as a case.
 *
 * @param tree has a member for each argument and, for a client, one for the result
 */
record Draw(EndpointDraws owner, Node tree, Set<Style> styles, Case testCase) implements Explorer.Drawn {
    @Override
    public Stream<Explorer.Drawn> simpler() {
        // With a style taken out the message may be the same, so all go at once, and then all but one.
        Stream<Draw> plainer = Stream.concat(
                        Stream.of(Set.<Style>of()), styles.stream().map(Set::of))
                .filter(fewer -> fewer.size() < styles.size())
                .map(fewer -> owner.draw(tree, fewer, testCase.kind()));
        List<Spot> spots = owner.spots(tree);
        // Whole parts go first, and only then the insides of what is left.
        Stream<Node> smaller = Stream.concat(
                        spots.stream().flatMap(spot -> without(spot)
                                .map(node -> spot.put().apply(node.orElse(null)))),
                        spots.stream().flatMap(spot -> shorter(spot.node()).map(spot.put())))
                .filter(other -> other.toString().length() < tree.toString().length());
        return Stream.concat(plainer, smaller.map(other -> owner.draw(other, styles, testCase.kind())))
                .filter(Objects::nonNull)
                .map(Explorer.Drawn.class::cast);
    }

    private Stream<Optional<Node>> without(Spot spot) {
        List<Node> items = spot.node().items();
        Stream<Node> others = Stream.of(
                        Stream.ofNullable(spot.type() == null ? null : owner.plain(spot.type())),
                        lessOnePart(
                                spot.node().is(Node.Kind.NUMBER) ? spot.node().text() : ""),
                        items.size() < 4
                                ? Stream.<Node>empty()
                                : Stream.of(
                                        Node.array(items.subList(0, items.size() / 2)),
                                        Node.array(items.subList(items.size() / 2, items.size()))),
                        // In a recursive type, a part may do for the whole.
                        Stream.concat(
                                        items.stream(),
                                        spot.node().members().stream().map(Node.Member::value))
                                .filter(part -> part.kind() == spot.node().kind()))
                .flatMap(Function.identity());
        return Stream.concat(Stream.of(Optional.empty()), others.map(Optional::of));
    }

    /** Text that is not JSON has no tree, so its parts are found by their commas and brackets. */
    private static Stream<Node> lessOnePart(String text) {
        return IntStream.range(0, text.length())
                .filter(at -> text.charAt(at) == ',')
                .mapToObj(start -> {
                    int end = start + 1;
                    for (int depth = 0;
                            end < text.length() && (depth > 0 || ",]}".indexOf(text.charAt(end)) < 0);
                            end++) {
                        depth += "[{".indexOf(text.charAt(end)) >= 0 ? 1 : "]}".indexOf(text.charAt(end)) >= 0 ? -1 : 0;
                    }
                    return Node.number(text.substring(0, start) + text.substring(end));
                });
    }

    private static Stream<Node> shorter(Node node) {
        int[] points = node.text().codePoints().toArray();
        if (points.length < 2 || !(node.is(Node.Kind.STRING) || node.is(Node.Kind.NUMBER))) {
            return Stream.empty();
        }
        int half = points.length / 2;
        return Stream.of(
                        new String(points, 0, half),
                        new String(points, half, points.length - half),
                        new String(points, 1, points.length - 1),
                        new String(points, 0, points.length - 1))
                .map(text -> node.is(Node.Kind.STRING) ? Node.string(text) : Node.number(text));
    }
}
