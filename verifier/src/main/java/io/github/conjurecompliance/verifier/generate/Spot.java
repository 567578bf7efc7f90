package io.github.conjurecompliance.verifier.generate;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One place in a tree that need not be valid.
 *
 * @param type null where the type declares nothing there
 * @param put gives the whole tree with another node there, or with the member or the element left out for null
 */
record Spot(@Nullable Type type, Node node, boolean isKey, Function<@Nullable Node, Node> put) {
    /** Every place below the root, those nearest to it first. */
    static List<Spot> below(Ir ir, Type type, Node root) {
        List<Spot> spots = new ArrayList<>(List.of(new Spot(type, root, false, node -> requireNonNull(node))));
        for (int i = 0; i < spots.size(); i++) {
            spots.addAll(spots.get(i).children(ir));
        }
        return spots.subList(1, spots.size());
    }

    private List<Spot> children(Ir ir) {
        List<Spot> children = new ArrayList<>();
        for (int i = 0; i < node.items().size(); i++) {
            int at = i;
            children.add(new Spot(
                    typeAt(ir, Location.VALUE.element(i)),
                    node.items().get(i),
                    false,
                    other -> put.apply(Node.array(replaced(node.items(), at, other)))));
        }
        for (int i = 0; i < node.members().size(); i++) {
            int at = i;
            Node.Member member = node.members().get(i);
            Function<Node.@Nullable Member, Node> withMember =
                    other -> put.apply(Node.object(replaced(node.members(), at, other)));
            children.add(new Spot(
                    typeAt(ir, Location.VALUE.member(member.key())),
                    member.value(),
                    false,
                    other -> withMember.apply(other == null ? null : new Node.Member(member.key(), other))));
            if (type != null && ir.present(type) instanceof Type.MapOf map) {
                children.add(new Spot(
                        map.key(),
                        Node.string(member.key()),
                        true,
                        other -> withMember.apply(
                                other == null ? null : new Node.Member(Examples.key(other), member.value()))));
            }
        }
        return children;
    }

    private @Nullable Type typeAt(Ir ir, Location step) {
        return type == null ? null : Places.type(ir, type, step);
    }

    private static <T> List<T> replaced(List<T> items, int at, @Nullable T other) {
        List<T> changed = new ArrayList<>(items);
        if (other == null) {
            changed.remove(at);
        } else {
            changed.set(at, other);
        }
        return changed;
    }
}
