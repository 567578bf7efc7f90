package io.github.conjurecompliance.verifier.scenario;

import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.secret.SecretValues;
import io.github.conjurecompliance.wire.value.Smallest;

/** The API that steps belong to, and the values that are known for its types. */
public interface StepContext {
    Ir ir();

    /** The user's values that no output may show. */
    SecretValues secrets();

    /** Whether the steps come with the kit. */
    boolean isBundled();

    /** Whether the steps come from a user's file, so that their tokens may be secrets. */
    boolean isFromFile();

    /** The kit's own plain value of each type. */
    Smallest plainValues();

    /** Like the plain values, but a named type has the value that the first valid case for this receiver gives it. */
    Smallest sampledValues(Receiver receiver);
}
