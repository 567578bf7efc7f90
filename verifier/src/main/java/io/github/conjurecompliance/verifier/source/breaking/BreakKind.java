package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.verifier.result.Symptom;

/** Whom a change breaks. */
enum BreakKind {
    OLD_CLIENT(Symptom.BREAKS_OLD_CLIENT, "old client, new server", "Old clients break on a new server"),
    OLD_DATA(Symptom.BREAKS_OLD_DATA, "old data, new reader", "New code cannot read old data"),
    NEW_CLIENT(Symptom.BREAKS_NEW_CLIENT, "new client, old server", "New clients break on an old server"),
    OLD_READER(Symptom.BREAKS_OLD_READER, "new data, old reader", "Old code cannot read new data");

    final String idPrefix;
    final String direction;
    final String effect;

    BreakKind(String idPrefix, String direction, String effect) {
        this.idPrefix = idPrefix;
        this.direction = direction;
        this.effect = effect;
    }

    /** Whether it breaks something that exists today. The other kinds are avoided by deploying in the right order. */
    boolean isBackward() {
        return this == OLD_CLIENT || this == OLD_DATA;
    }

    BreakKind reverse() {
        return switch (this) {
            case OLD_CLIENT -> NEW_CLIENT;
            case NEW_CLIENT -> OLD_CLIENT;
            case OLD_DATA -> OLD_READER;
            case OLD_READER -> OLD_DATA;
        };
    }
}
