package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.wire.tree.JsonText;
import io.github.conjurecompliance.wire.tree.Node;
import java.util.StringJoiner;
import java.util.function.BiPredicate;

/** Prints JSON with line breaks only where they help a reader or a diff. */
final class Layout {
    private Layout() {}

    /** Where {@code spreads} holds for a node and its depth, each of the node's children gets a line. */
    static String print(Node node, BiPredicate<Node, Integer> spreads) {
        return print(node, 0, spreads) + "\n";
    }

    private static String print(Node node, int depth, BiPredicate<Node, Integer> spreads) {
        if ((node.items().isEmpty() && node.members().isEmpty()) || !spreads.test(node, depth)) {
            return node.toString();
        }
        boolean array = node.is(Node.Kind.ARRAY);
        String indent = "\n" + " ".repeat(depth);
        StringJoiner lines =
                new StringJoiner("," + indent + " ", (array ? "[" : "{") + indent + " ", indent + (array ? "]" : "}"));
        node.items().forEach(item -> lines.add(print(item, depth + 1, spreads)));
        for (Node.Member member : node.members()) {
            lines.add(JsonText.quote(member.key()) + ": " + print(member.value(), depth + 1, spreads));
        }
        return lines.toString();
    }
}
