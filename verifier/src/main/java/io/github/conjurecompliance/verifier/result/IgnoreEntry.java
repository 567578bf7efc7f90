package io.github.conjurecompliance.verifier.result;

import org.jspecify.annotations.Nullable;

/**
 * The entry of an ignore list that covers a case. An {@code exact} entry names the case by its text or id, and makes
 * the case fail once it passes. {@code location} is the entry's file and line.
 *
 * @param runtime set where the entry is not the user's, but in the baseline of that stock runtime
 */
public record IgnoreEntry(
        boolean exact,
        String location,
        @Nullable String reason,
        @Nullable String link,
        boolean deliberate,
        @Nullable String runtime) {
    public IgnoreEntry(
            boolean exact, String location, @Nullable String reason, @Nullable String link, boolean deliberate) {
        this(exact, location, reason, link, deliberate, null);
    }
}
