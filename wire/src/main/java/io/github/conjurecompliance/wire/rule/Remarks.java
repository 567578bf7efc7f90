package io.github.conjurecompliance.wire.rule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** All that the oracle noticed in one message. It keeps a bounded number for each rule. */
public final class Remarks {
    private static final int KEPT_PER_RULE = 8;

    private final List<Remark> remarks = new ArrayList<>();
    private final Map<Rule, Integer> counts = new EnumMap<>(Rule.class);

    public void add(Rule rule, String path, String clause, String message) {
        int count = counts.getOrDefault(rule, 0);
        if (count < KEPT_PER_RULE) {
            counts.put(rule, count + 1);
            remarks.add(new Remark(rule, path, clause, message));
        }
    }

    public List<Remark> all() {
        return Collections.unmodifiableList(remarks);
    }

    public boolean has(Rule rule) {
        return counts.containsKey(rule);
    }

    /** The remark that settles the reader's duty; null for a message in the plain form. */
    public @Nullable Remark decisive(Side reader) {
        Remark decisive = null;
        for (Remark remark : remarks) {
            if (decisive == null
                    || remark.rule().duty(reader).compareTo(decisive.rule().duty(reader)) < 0) {
                decisive = remark;
            }
        }
        return decisive;
    }

    public Duty duty(Side reader) {
        Remark decisive = decisive(reader);
        return decisive == null ? Duty.MUST_ACCEPT : decisive.rule().duty(reader);
    }

    /** The worst fault of whoever wrote the message, leaving the excused rules aside. */
    public @Nullable Violation writtenFault(Set<Check> checks, Set<Rule> excused) {
        return writtenFault(checks, excused, UnaryOperator.identity());
    }

    /** The same, after {@code weigh} has had its say on each fault. */
    public @Nullable Violation writtenFault(Set<Check> checks, Set<Rule> excused, UnaryOperator<Violation> weigh) {
        Violation worst = null;
        for (Remark remark : remarks) {
            Level level = remark.rule().written(checks);
            if (level != null && !excused.contains(remark.rule())) {
                worst = Violation.worse(worst, weigh.apply(remark.as(level)));
            }
        }
        return worst;
    }
}
