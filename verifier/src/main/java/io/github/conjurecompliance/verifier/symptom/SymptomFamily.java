package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.Symptom.Harm;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;

/**
 * Symptoms that differ only in their {@link Cause}, such as {@code accepts-null-element} and {@code accepts-null-body}.
 */
enum SymptomFamily {
    REJECTS(Harm.BREAKS, "rejects-", "Rejects %s."),
    INTERNAL_ERROR(Harm.BREAKS, "internal-error-on-", "Fails with an internal error on %s."),
    CANNOT_READ(
            Harm.BREAKS,
            "cannot-read-",
            "Probably cannot read %s. That is a guess, from a type that fails even with a plain value."),
    MISREADS(Harm.BREAKS, "misreads-", "Accepts %s, but reads a wrong value."),
    CHANGES(Harm.BREAKS, "changes-", "Changes the value of %s."),
    WRITES(Harm.WRITES, "writes-", "Writes %s."),
    SERVER_ERROR(Harm.WRITES, "server-error-on-", "Answers 5xx, and not 4xx, to %s."),
    ACCEPTS(Harm.TOLERATES, "accepts-", "Accepts %s.");

    private final Harm harm;
    private final String prefix;
    private final String sentence;

    SymptomFamily(Harm harm, String prefix, String sentence) {
        this.harm = harm;
        this.prefix = prefix;
        this.sentence = sentence;
    }

    Symptom of(Cause cause) {
        return new Symptom(prefix + cause.id(), harm, sentence.replace("%s", cause.phrase()));
    }

    boolean has(Symptom symptom) {
        return symptom.id().startsWith(prefix);
    }

    List<Cause> causes() {
        return switch (this) {
            case REJECTS, INTERNAL_ERROR -> ValidVariation.all();
            case CANNOT_READ -> TypeShapes.RAREST_FIRST;
            case MISREADS -> ValidVariation.misread();
            case CHANGES -> ValueChanges.KINDS;
            case WRITES -> MessageSymptoms.all(Rule::isWrongToWrite);
            case SERVER_ERROR ->
                MessageSymptoms.allByType(rule -> rule.duty(Side.SERVER).rejects());
            case ACCEPTS ->
                MessageSymptoms.all(rule -> rule.duty(Side.CLIENT).rejects()
                        || rule.duty(Side.SERVER).rejects());
        };
    }
}
