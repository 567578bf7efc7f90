package io.github.conjurecompliance.verifier.model;

import java.util.Locale;

/**
 * What went wrong in a case, in words that are the same wherever it happens. Users keep the id in ignore lists, so it
 * never changes.
 */
public record Symptom(String id, Harm harm, String sentence) {
    public static final Symptom NOT_TESTED =
            new Symptom("not-tested", Harm.UNTESTED, "Does not work at all, so the case could not be run.");

    /** How the id of a break between two versions starts. The rest names the change. */
    public static final String BREAKS_OLD_CLIENT = "breaks-old-client:";

    public static final String BREAKS_NEW_CLIENT = "breaks-new-client:";

    public static boolean isBreak(String id) {
        return id.startsWith(BREAKS_OLD_CLIENT) || id.startsWith(BREAKS_NEW_CLIENT);
    }

    /** Worst first. */
    public enum Harm {
        /** Valid traffic fails, or a value changes. */
        BREAKS,
        /** A message that breaks the spec is sent. */
        WRITES,
        /** An invalid message is accepted. */
        TOLERATES,
        /** The adapter could not make the call, so nothing is known. */
        UNTESTED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
