package io.github.conjurecompliance.verifier.source.traffic;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.wire.rule.Side;

/** A finding, and the side whose bug it is. */
record Blame(Side side, Finding finding, boolean isAboutRequest) {
    boolean hasSymptomOf(Blame other) {
        return side == other.side
                && finding.symptom().id().equals(other.finding.symptom().id());
    }
}
