package io.github.conjurecompliance.wire.rule;

import java.util.Locale;

/** How strongly the spec requires something. */
public enum Level {
    MUST,
    SHOULD;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Level weaker(Level other) {
        return this == SHOULD ? this : other;
    }
}
