package io.github.conjurecompliance.verifier.result;

import java.util.Locale;

/** Whether the message of a case is to be accepted or rejected. */
public enum Kind {
    POSITIVE,
    NEGATIVE;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
