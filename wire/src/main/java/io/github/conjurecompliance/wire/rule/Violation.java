package io.github.conjurecompliance.wire.rule;

import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One place where a message or a behaviour departs from the spec's usual form. The rule says what the receiver must do,
 * and whether the sender was wrong. The message completes a sentence that starts with the location.
 */
public record Violation(Rule rule, Location location, String clause, Level level, String message) {
    /** Reads a violation as the control API sends it. */
    public static Violation read(Node node) {
        String rule = Shape.text(node, "rule");
        return new Violation(
                Rule.withId(rule)
                        .orElseThrow(() -> Shape.mistake(
                                node,
                                "the rule \"" + rule + "\" is unknown",
                                "Use the same version of the kit on both sides")),
                Location.of(Shape.text(node, "path")),
                Shape.text(node, "clause"),
                Shape.constant(Shape.required(node, "level"), "the level", Level.class),
                Shape.text(node, "message"));
    }

    public Node tree() {
        return Node.of("rule", rule.id())
                .with("path", location)
                .with("clause", clause)
                .with("level", level.label())
                .with("message", message);
    }

    public String sentence() {
        return location + " " + message;
    }

    /** The clause that tells this reader what to do. Unknown fields have one for each side. */
    public String clauseFor(Side reader) {
        return rule == Rule.UNKNOWN_FIELD && reader == Side.CLIENT ? Clause.FORWARD_COMPATIBILITY.number() : clause;
    }

    /** A copy that cites another clause, for when the clause depends on the format, the place or the case. */
    public Violation citing(String other) {
        return new Violation(rule, location, other, level, message);
    }

    /** A copy whose location is one string, so that it keeps none of the message's keys in memory. */
    public Violation flattened() {
        return at(Location.of(location.toString()));
    }

    public Violation at(Location other) {
        return new Violation(rule, other, clause, level, message);
    }

    public Violation reworded(UnaryOperator<String> edit) {
        return new Violation(rule, location, clause, level, edit.apply(message));
    }

    public Violation withLevel(Level other) {
        return new Violation(rule, location, clause, other, message);
    }

    /** A copy whose level is no stronger than the limit. */
    public Violation atMost(Level limit) {
        return withLevel(level.weaker(limit));
    }

    /** The violation with the stronger level, or the first if the levels are equal. */
    public static @Nullable Violation worse(@Nullable Violation first, @Nullable Violation second) {
        if (first == null || second == null) {
            return first == null ? second : first;
        }
        return first.level() == Level.SHOULD && second.level() == Level.MUST ? second : first;
    }

    @Override
    public String toString() {
        return "wire spec " + clause + " (" + level.label() + "): " + sentence();
    }
}
