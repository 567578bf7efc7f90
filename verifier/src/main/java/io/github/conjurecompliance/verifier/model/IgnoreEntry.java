package io.github.conjurecompliance.verifier.model;

import org.jspecify.annotations.Nullable;

/**
 * An ignore list's word on one case. An {@code exact} entry names the case by its text or id, and so fails once the case
 * passes. {@code location} is the entry's file and line.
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
