package io.github.conjurecompliance.wire.rule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** All that the oracle found in one message. It keeps a bounded number for each rule and level. */
public final class Violations {
    private static final int KEPT_PER_RULE = 8;

    private final List<Violation> found = new ArrayList<>();
    private final Map<Rule, int[]> counts = new HashMap<>();
    private final UnaryOperator<Violation> weigh;
    private int keptPerRule = KEPT_PER_RULE;

    public Violations() {
        this(UnaryOperator.identity());
    }

    /** {@code weigh} may soften what the writer did. It has its say first, so that soft ones crowd out no firm one. */
    public Violations(UnaryOperator<Violation> weigh) {
        this.weigh = weigh;
    }

    /** Keeps every one, for a message that the kit made itself. */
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
        if (byLevel[weigh.apply(violation).level() == Level.MUST ? 0 : 1]++ < keptPerRule) {
            found.add(violation);
        }
    }

    public List<Violation> all() {
        return Collections.unmodifiableList(found);
    }

    public boolean has(Rule rule) {
        return counts.containsKey(rule);
    }

    /** The one that settles the reader's duty; null for a message in the plain form. */
    public @Nullable Violation decisive(Side reader) {
        Violation decisive = null;
        for (Violation each : found) {
            if (!each.rule().isBesideThePoint(reader)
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

    /** The worst that the message's writer did, in a case with these checks, leaving the excused rules aside. */
    public @Nullable Violation worstWritten(Set<Check> checks, Set<Rule> excused) {
        Violation worst = null;
        for (Violation each : found) {
            if (each.rule().bindsWriter(checks) && !excused.contains(each.rule())) {
                worst = Violation.worse(worst, weigh.apply(each));
            }
        }
        return worst;
    }
}
