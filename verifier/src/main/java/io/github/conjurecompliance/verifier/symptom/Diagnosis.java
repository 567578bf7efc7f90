package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.symptom.Feature.Kind;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A symptom, and the evidence for it if it comes from a comparison with {@link Peers}. */
public record Diagnosis(Symptom symptom, @Nullable String evidence) {
    private static final Symptom OF_ENDPOINT = SimpleSymptom.REJECTS_VALID_MESSAGE.symptom();
    private static final Symptom OF_COMBINATION = SimpleSymptom.UNREADABLE_COMBINATION.symptom();

    public Diagnosis(Symptom symptom) {
        this(symptom, null);
    }

    public Finding addTo(Finding finding) {
        return evidence == null
                ? finding.showing(symptom)
                : finding.showing(symptom).with("guess", evidence);
    }

    /** For an echo server that answered with an internal error in place of this one. The peers are errors too. */
    public static Diagnosis ofReplacedError(Features error, Peers peers) {
        Suspects suspects = peers.compare(error, List.of());
        Feature likeliest = suspects.likeliest();
        boolean ofParameter = suspects.anyPeerPassed() && (likeliest == null || likeliest.kind() != Kind.PROTOCOL);
        return ofParameter
                ? new Diagnosis(SimpleSymptom.ERROR_PARAMETER_FAILS.symptom(), suspects.describe())
                : new Diagnosis(SimpleSymptom.ERROR_REPLACED.symptom());
    }

    /** For a message that is rejected although its values are plain. {@code byRarity} blames its rarest shape. */
    static Diagnosis ofUnreadable(Symptom byRarity, Features failing, List<Features> passing, Supplier<Peers> peers) {
        // Stock generators get these shapes wrong, and their baselines have to match on any API.
        Cause known = TypeShapes.knownBug(byRarity);
        if (known != null
                && failing.all().stream().noneMatch(feature -> feature.causes().contains(known))) {
            return new Diagnosis(byRarity);
        }
        Suspects suspects = peers.get().compare(failing, passing);
        if (suspects.include(TypeShapes.RECURSION) && suspects.failsElsewhere(Feature.ABSENT_OPTIONAL)) {
            return new Diagnosis(SymptomFamily.REJECTS
                    .of(ValidVariation.ABSENT_OPTIONAL.cause())
                    .at(byRarity.sites()));
        }
        Feature likeliest = suspects.likeliest();
        boolean vague = likeliest == null || likeliest.kind() == Kind.COMBINATION;
        return known != null && (vague || suspects.include(known))
                ? new Diagnosis(byRarity)
                : new Diagnosis(blame(suspects, !passing.isEmpty()).at(byRarity.sites()), suspects.describe());
    }

    /** {@code endpointWorks} says that another message has passed on the same endpoint. */
    private static Symptom blame(Suspects suspects, boolean endpointWorks) {
        Feature likeliest = suspects.likeliest();
        if (likeliest == null || likeliest.kind() == Kind.PROTOCOL) {
            return endpointWorks ? OF_COMBINATION : OF_ENDPOINT;
        }
        Cause rarest = TypeShapes.rarest(likeliest.causes());
        if (rarest == null) {
            return likeliest.kind() == Kind.COMBINATION ? OF_COMBINATION : SimpleSymptom.UNREADABLE_NAME.symptom();
        }
        boolean common = TypeShapes.COMMONEST.contains(rarest);
        if (likeliest.kind() == Kind.COMBINATION && (common || !suspects.failsElsewhere(likeliest))) {
            return OF_COMBINATION;
        }
        return common && !endpointWorks ? OF_ENDPOINT : SymptomFamily.CANNOT_READ.of(rarest);
    }
}
