package io.github.conjurecompliance.wire.rule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The violations in one message. Only a limited number are kept for each rule and level. */
public final class Violations {
    private static final int KEPT_PER_RULE = 8;

    private final List<Violation> found = new ArrayList<>();
    private final Map<Rule, int[]> counts = new HashMap<>();
    private final UnaryOperator<Violation> adjustLevel;
    private int keptPerRule = KEPT_PER_RULE;

    public Violations() {
        this(UnaryOperator.identity());
    }

    /**
     * {@code adjustLevel} may lower a violation's level. It is applied before the limit, so that {@code should}
     * violations cannot crowd out a {@code must}.
     */
    public Violations(UnaryOperator<Violation> adjustLevel) {
        this.adjustLevel = adjustLevel;
    }

    /** Keeps every violation. This is for messages that the kit made itself. */
    public static Violations unbounded() {
        Violations all = new Violations();
        all.keptPerRule = Integer.MAX_VALUE;
        return all;
    }

    public void add(Rule rule, Location location, String message) {
        add(rule.at(location, message));
    }

    public void add(Rule rule, Location location, String clause, String message) {
        add(rule.at(location, message).citing(clause));
    }

    public void add(Violation violation) {
        int[] byLevel = counts.computeIfAbsent(violation.rule(), rule -> new int[2]);
        if (byLevel[adjustLevel.apply(violation).level() == Level.MUST ? 0 : 1]++ < keptPerRule) {
            found.add(violation);
        }
    }

    public List<Violation> all() {
        return Collections.unmodifiableList(found);
    }

    public boolean has(Rule rule) {
        return counts.containsKey(rule);
    }

    /** The violation that decides what the reader must do, or null if the message has the usual form. */
    public @Nullable Violation decisive(Side reader) {
        Violation decisive = null;
        for (Violation each : found) {
            if (!each.rule().isIrrelevantTo(reader)
                    && (decisive == null
                            || each.rule()
                                            .duty(reader)
                                            .compareTo(decisive.rule().duty(reader))
                                    < 0)) {
                decisive = each;
            }
        }
        return decisive;
    }

    public Duty duty(Side reader) {
        Violation decisive = decisive(reader);
        return decisive == null ? Duty.MUST_ACCEPT : decisive.rule().duty(reader);
    }

    /** The writer's most serious violation in a case with these checks, apart from the excused rules. */
    public @Nullable Violation worstWritten(Set<Check> checks, Set<Rule> excused) {
        Violation worst = null;
        for (Violation each : found) {
            if (each.rule().appliesToWriter(checks) && !excused.contains(each.rule())) {
                worst = Violation.worse(worst, adjustLevel.apply(each));
            }
        }
        return worst;
    }
}
