package io.github.conjurecompliance.verifier.model;

/** A run in a word or two. The first that applies counts. */
public enum Standing {
    NOT_TESTED("Not tested"),
    CUT_SHORT("Cut short"),
    NOT_COMPLIANT("Not compliant"),
    NO_FAILURES("No failures in a partial run"),
    PARTLY_COMPLIANT("Partly compliant"),
    WARNINGS("Compliant, with warnings"),
    COMPLIANT("Compliant");

    private final String words;

    Standing(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** Whether the verdicts say something about the implementation, so that an ignore list may be made of them. */
    public boolean isTested() {
        return this != NOT_TESTED && this != CUT_SHORT;
    }
}
