package io.github.conjurecompliance.wire.rule;

/** What the receiver must do with a message. If several apply, the one listed first wins. */
public enum Duty {
    MUST_REJECT,
    SHOULD_REJECT,
    /** The spec allows both accepting and rejecting, so no fair case exists. */
    UNDECIDED,
    /** Reject it, or accept it without the repeated elements. */
    REJECT_OR_DEDUPLICATE,
    SHOULD_ACCEPT,
    MUST_ACCEPT;

    public Level level() {
        return this == MUST_REJECT || this == MUST_ACCEPT ? Level.MUST : Level.SHOULD;
    }

    public boolean accepts() {
        return this == MUST_ACCEPT || this == SHOULD_ACCEPT;
    }

    public boolean rejects() {
        return this == MUST_REJECT || this == SHOULD_REJECT || this == REJECT_OR_DEDUPLICATE;
    }
}
