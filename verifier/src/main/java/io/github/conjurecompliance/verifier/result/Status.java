package io.github.conjurecompliance.verifier.result;

import java.util.Locale;

/** The status of a test. Reports contain the labels, so they never change. */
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
