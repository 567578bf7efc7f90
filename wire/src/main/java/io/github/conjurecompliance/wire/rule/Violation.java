package io.github.conjurecompliance.wire.rule;

import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One place where a message or a behaviour departs from the spec's plain form. The rule says what a reader has to make
 * of that, and whether it was wrong to write. The message reads on from the location.
 */
public record Violation(Rule rule, Location location, String clause, Level level, String message) {
    /** Reads the control API's form. A server of release 1.0.0 names no rule. */
    public static Violation read(Node node) {
        return new Violation(
                Rule.withId(Shape.optionalText(node, "rule")).orElse(Rule.VALUE_CHANGED),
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

    /** The same under another clause, where the format, the place or the case decides which one applies. */
    public Violation citing(String other) {
        return new Violation(rule, location, other, level, message);
    }

    /** With its location as text, which holds on to none of the message's keys. */
    public Violation flattened() {
        return new Violation(rule, Location.of(location.toString()), clause, level, message);
    }

    public Violation reworded(UnaryOperator<String> edit) {
        return new Violation(rule, location, clause, level, edit.apply(message));
    }

    public Violation withLevel(Level other) {
        return new Violation(rule, location, clause, other, message);
    }

    /** The same, no firmer than the given level. */
    public Violation atMost(Level limit) {
        return withLevel(level.weaker(limit));
    }

    /** The firmer of two, and the first if they are equally firm. */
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
