package io.github.conjurecompliance.wire.rule;

import java.util.Locale;

/** An end of the wire. */
public enum Side {
    CLIENT,
    SERVER;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
