package io.github.conjurecompliance.verifier.result;

/** The overall result of a run. The first constant that applies is used. */
public enum RunStatus {
    NOT_TESTED("Not tested"),
    CUT_SHORT("Cut short"),
    NOT_COMPLIANT("Not compliant"),
    NO_FAILURES("No failures in a partial run"),
    PARTLY_COMPLIANT("Partly compliant"),
    WARNINGS("Compliant, with warnings"),
    COMPLIANT("Compliant");

    private final String words;

    RunStatus(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** Whether the implementation was tested, so that an ignore list may be updated from the verdicts. */
    public boolean isTested() {
        return this != NOT_TESTED && this != CUT_SHORT;
    }
}
