package io.github.conjurecompliance.wire.rule;

import java.util.Locale;

/** The client or the server. */
public enum Side {
    CLIENT,
    SERVER;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
