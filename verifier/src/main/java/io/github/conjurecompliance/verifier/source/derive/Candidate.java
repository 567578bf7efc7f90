package io.github.conjurecompliance.verifier.source.derive;

import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.result.SourceLine;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.suite.CaseDefinition;
import io.github.conjurecompliance.verifier.suite.CaseGroup;
import io.github.conjurecompliance.verifier.suite.Label;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A case that the budget may still cut. Most are cut, so the title and the call are built only when they are needed.
 *
 * @param title also the case's identity, because the id is made from it
 * @param rank the budget cuts the highest first
 * @param raises the declared error that the case tests, if any
 */
record Candidate(
        Section section,
        Kind kind,
        Supplier<String> title,
        Category category,
        @Nullable Level level,
        Set<Check> checks,
        int rank,
        Supplier<CaseCall> call,
        @Nullable ErrorType raises) {
    /** A case of this rank comes on top of the budget, so that it displaces no id that users have in their files. */
    static final int BEYOND_BUDGET = -1;

    /** From this rank on, a case gets only the budget that all other cases leave. */
    static final int LAST_RANKS = 1_000_000;

    private static final int NAME_LENGTH = 80;
    private static final Pattern HYPHENS = Pattern.compile("-{2,}");

    Candidate(
            Section section,
            Kind kind,
            Supplier<String> title,
            Category category,
            Level level,
            int rank,
            Supplier<CaseCall> call) {
        this(section, kind, title, category, level, Set.of(), rank, call, null);
    }

    /** Lets the oracle choose the level instead of MUST, because a client need not be able to send an unknown value. */
    Candidate withOracleLevel() {
        return new Candidate(
                section, kind, title, category, level == Level.MUST ? null : level, checks, rank, call, raises);
    }

    boolean ranksLast() {
        return rank >= LAST_RANKS;
    }

    /** The hint is shown when a valid call fails. */
    CaseDefinition define(CaseGroup group, @Nullable String hint, SourceLine declared) {
        String text = title.get();
        Label label = new Label(
                name(text),
                text,
                category.topic(),
                category.clause().number(),
                level,
                checks,
                kind == Kind.POSITIVE ? hint : null);
        return new CaseDefinition(group, kind, label, call.get(), null, declared.file(), declared.line());
    }

    /** The last part of the id. The hash separates titles that differ only in characters that an id cannot contain. */
    private static String name(String title) {
        String words = HYPHENS.matcher(CaseIds.part(title.replace("$.", "").replace("$", "body")))
                .replaceAll("-")
                .replace("-.", ".");
        return words.substring(0, Math.min(words.length(), NAME_LENGTH)) + "-"
                + CaseIds.hash(title).substring(0, 4);
    }
}
