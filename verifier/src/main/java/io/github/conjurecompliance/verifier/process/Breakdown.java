package io.github.conjurecompliance.verifier.process;

/** The command cannot be trusted with another call. The message goes on from "The command". */
final class Breakdown extends Exception {
    private static final long serialVersionUID = 1;

    Breakdown(String problem) {
        super(problem, null, false, false);
    }
}
