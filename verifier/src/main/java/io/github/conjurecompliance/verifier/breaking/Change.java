package io.github.conjurecompliance.verifier.breaking;

import io.github.conjurecompliance.verifier.model.CaseIds;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.wire.text.Texts;

/**
 * One difference between the versions, however many endpoints it reaches.
 *
 * @param subject what changed, by its old name if it has one
 * @param what how, for the id
 */
record Change(String subject, String what, String phrase) {
    static Change of(String noun, String subject, String before, String after) {
        return new Change(
                subject, before + " to " + after, noun + " " + subject + " changed from " + before + " to " + after);
    }

    /** For what only one version has. */
    static Change only(Version in, String noun, String subject) {
        String what = in.isOld() ? "removed" : "added";
        return new Change(subject, what, noun + " " + subject + " was " + what);
    }

    /** Users keep the id in ignore lists. It says what changed and how, so that an entry accepts no other change. */
    Symptom symptom(boolean oldClient) {
        return new Symptom(
                (oldClient ? Symptom.BREAKS_OLD_CLIENT : Symptom.BREAKS_NEW_CLIENT) + CaseIds.part(subject) + ":"
                        + CaseIds.part(what).replaceAll("-+", "-").replaceFirst("-$", ""),
                Symptom.Harm.BREAKS,
                Texts.oneLine((oldClient
                                ? "Old clients break on a new server: the "
                                : "New clients break on an old server: the ")
                        + phrase + "."));
    }
}
