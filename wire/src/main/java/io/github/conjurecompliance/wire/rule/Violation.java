package io.github.conjurecompliance.wire.rule;

import org.jspecify.annotations.Nullable;

/** A broken rule. The path is a JSON path or a part of the message, and the message reads on from it. */
public record Violation(String path, String clause, Level level, String message) {
    public String sentence() {
        return path + " " + message;
    }

    /** The same violation, no firmer than the given level. */
    public Violation atMost(Level limit) {
        return new Violation(path, clause, level.weaker(limit), message);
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
