package io.github.conjurecompliance.verifier.model;

import java.util.Locale;

/** The verdicts. Their labels are a fixed contract. */
public enum Status {
    PASSED,
    FAILED,
    WARNED,
    IGNORED,
    SKIPPED;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
