package io.github.conjurecompliance.verifier.result;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What went wrong in a case, in words that are the same wherever it happens. Users keep the id in ignore lists, so it
 * never changes.
 *
 * @param sites where it shows in one case, or each place that may be the cause. Equality ignores them
 */
public record Symptom(String id, Harm harm, String sentence, List<Site> sites) {
    public static final Symptom NOT_TESTED =
            new Symptom("not-tested", Harm.UNTESTED, "Does not work at all, so the case could not be run.");

    /** How the id of a break between two versions starts. The rest names the change. */
    public static final String BREAKS_OLD_CLIENT = "breaks-old-client:";

    public static final String BREAKS_NEW_CLIENT = "breaks-new-client:";
    public static final String BREAKS_OLD_DATA = "breaks-old-data:";
    public static final String BREAKS_OLD_READER = "breaks-old-reader:";

    public Symptom(String id, Harm harm, String sentence) {
        this(id, harm, sentence, List.of(Site.UNKNOWN));
    }

    public Symptom at(List<Site> places) {
        return new Symptom(id, harm, sentence, places);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Symptom symptom && id.equals(symptom.id) && sentence.equals(symptom.sentence);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }

    @Override
    public String toString() {
        return id;
    }

    public static boolean isBreak(String id) {
        return id.startsWith(BREAKS_OLD_CLIENT)
                || id.startsWith(BREAKS_NEW_CLIENT)
                || id.startsWith(BREAKS_OLD_DATA)
                || id.startsWith(BREAKS_OLD_READER);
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
