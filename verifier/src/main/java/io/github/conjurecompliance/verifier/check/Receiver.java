package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.wire.rule.Side;

/** The kind of implementation that receives the kit's message. */
public enum Receiver {
    CLIENT,
    /** A server that follows the {@link Echo} rule, and so has no state. */
    ECHO_SERVER,
    /** A server with state and logic of its own. It may answer a valid request with an error. */
    APPLICATION;

    public Side side() {
        return this == CLIENT ? Side.CLIENT : Side.SERVER;
    }
}
