package io.github.conjurecompliance.verifier.model;

import io.github.conjurecompliance.wire.rule.Level;
import java.util.List;

/** Two versions of an API. Each endpoint has one case in the suite, which stands for its breaks. */
public interface Versions {
    /** The last part of the id of such a case. */
    String NAME = "compatible";

    /** A change that breaks an endpoint. */
    interface Break {
        Symptom symptom();

        Level level();

        /** Makes the witness, which is most of the work. */
        Shown show();
    }

    record Shown(Finding finding, List<String> exchange) {}

    List<Break> breaks(Case endpointsCase);
}
