package io.github.conjurecompliance.wire.rule;

/** One place where a message strays from the plain form. Whether that is a fault depends on who reads or wrote it. */
public record Remark(Rule rule, String path, String clause, String message) {
    public Violation as(Level level) {
        return new Violation(path, clause, level, message);
    }
}
