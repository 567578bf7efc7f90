package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.verifier.model.CaseCall;
import io.github.conjurecompliance.verifier.model.CaseDefinition;
import io.github.conjurecompliance.verifier.model.CaseGroup;
import io.github.conjurecompliance.verifier.model.CaseIds;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Label;
import io.github.conjurecompliance.verifier.model.Section;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A case that the budget may still cut. Its call is built only if it stays. */
record Candidate(
        Section section,
        Kind kind,
        String title,
        Subject subject,
        @Nullable Level level,
        Set<Check> checks,
        int rank,
        Supplier<CaseCall> call) {
    private static final int NAME_LENGTH = 80;

    /** With the level that the oracle gives it, where it was to be a must: a client need not send an unknown value. */
    Candidate atMostAsTheSpec() {
        return new Candidate(section, kind, title, subject, level == Level.MUST ? null : level, checks, rank, call);
    }

    /** The hint is for a valid call that fails. */
    CaseDefinition define(CaseGroup group, @Nullable String hint, String irFile) {
        Label label = new Label(
                name(),
                title,
                subject.topic(),
                subject.clause().number(),
                level,
                checks,
                kind == Kind.POSITIVE ? hint : null);
        return new CaseDefinition(
                group, kind, label, call.get(), null, irFile, group.endpoint().line());
    }

    /** The title as part of an id. The hash keeps apart titles that differ only in what an id cannot hold. */
    private String name() {
        String words = CaseIds.part(title.replace("$.", "").replace("$", "body"))
                .replaceAll("-+", "-")
                .replace("-.", ".");
        return words.substring(0, Math.min(words.length(), NAME_LENGTH)) + "-"
                + CaseIds.hash(title).substring(0, 4);
    }
}
