package io.github.conjurecompliance.wire.rule;

/** What the receiver of a message has to do with it. Where several apply, the one listed first wins. */
public enum Duty {
    MUST_REFUSE,
    SHOULD_REFUSE,
    /** The spec allows both accepting and refusing, so no fair case exists. */
    UNDECIDED,
    /** Refuse it, or accept it as the mended value. */
    REFUSE_OR_MEND,
    SHOULD_ACCEPT,
    MUST_ACCEPT;

    public Level level() {
        return this == MUST_REFUSE || this == MUST_ACCEPT ? Level.MUST : Level.SHOULD;
    }

    public boolean accepts() {
        return this == MUST_ACCEPT || this == SHOULD_ACCEPT;
    }

    public boolean refuses() {
        return this == MUST_REFUSE || this == SHOULD_REFUSE || this == REFUSE_OR_MEND;
    }
}
