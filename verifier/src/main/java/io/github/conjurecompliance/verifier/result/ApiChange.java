package io.github.conjurecompliance.verifier.result;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One change between two versions of an API.
 *
 * @param status the worst status of its verdicts. It is {@code PASSED} if the change breaks nothing on the wire
 * @param sentence says what changed, and is safe to print
 * @param location its line in the new version, or in the old version if something was removed
 * @param nearest its line in the new version. For a removal, the line of whatever contained it, if that still exists
 * @param symptoms the ids with which an ignore list accepts it. A rename can have several
 * @param affected the endpoints and the stored types that it breaks
 * @param example the verdict with the shortest example
 */
public record ApiChange(
        Effect effect,
        Status status,
        String sentence,
        SourceLine location,
        @Nullable SourceLine nearest,
        List<String> symptoms,
        List<String> affected,
        @Nullable Verdict example) {
    /** What a change means for a release, the most serious first. */
    public enum Effect {
        BREAKING("Breaking"),
        ACCEPTED("Accepted on the ignore list"),
        UNSTABLE("Breaks only what was deprecated or incubating"),
        SERVERS_FIRST("Needs the servers first"),
        READERS_FIRST("Needs the readers first"),
        LOOSER_SAFETY("Loosens log safety"),
        NOT_COMPARED("In types that were replaced or are no longer used"),
        SOURCE_ONLY("Breaks only generated source"),
        SAFE("Safe");

        private final String heading;

        Effect(String heading) {
            this.heading = heading;
        }

        public String heading() {
            return heading;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
