package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.Symptom.Harm;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;

/** Symptoms that differ only in a term. */
enum Family {
    REJECTS(Harm.BREAKS, "rejects-", "Rejects %s."),
    INTERNAL_ERROR(Harm.BREAKS, "internal-error-on-", "Fails with an internal error on %s."),
    CANNOT_READ(Harm.BREAKS, "cannot-read-", "Cannot read %s, even with a plain value."),
    CHANGES(Harm.BREAKS, "changes-", "Changes the value of %s."),
    WRITES(Harm.WRITES, "writes-", "Writes %s."),
    SERVER_ERROR(Harm.WRITES, "server-error-on-", "Answers 5xx, and not 4xx, to %s."),
    ACCEPTS(Harm.TOLERATES, "accepts-", "Accepts %s.");

    private final Harm harm;
    private final String prefix;
    private final String sentence;

    Family(Harm harm, String prefix, String sentence) {
        this.harm = harm;
        this.prefix = prefix;
        this.sentence = sentence;
    }

    Symptom of(Term term) {
        return new Symptom(prefix + term.id(), harm, sentence.replace("%s", term.phrase()));
    }

    boolean has(Symptom symptom) {
        return symptom.id().startsWith(prefix);
    }

    List<Term> terms() {
        return switch (this) {
            case REJECTS, INTERNAL_ERROR -> Trait.all();
            case CANNOT_READ -> Shapes.RAREST_FIRST;
            case CHANGES -> ValueChanges.KINDS;
            case WRITES -> Flaws.all(Rule::isWrongToWrite);
            case SERVER_ERROR -> Flaws.allByType(rule -> rule.duty(Side.SERVER).rejects());
            case ACCEPTS ->
                Flaws.all(rule -> rule.duty(Side.CLIENT).rejects()
                        || rule.duty(Side.SERVER).rejects());
        };
    }
}
