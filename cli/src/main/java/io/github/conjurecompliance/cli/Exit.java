package io.github.conjurecompliance.cli;

/** The exit codes, which are a fixed contract. */
final class Exit {
    static final int COMPLIANT = 0;
    static final int NOT_COMPLIANT = 1;

    /** Bad usage or input, or nothing could be tested. */
    static final int UNTESTED = 2;

    private Exit() {}
}
