package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.wire.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * One difference between the versions that may break something, however many endpoints it affects.
 *
 * @param noun the kind of the subject, such as {@code field} or {@code result of}
 * @param subject what changed, by its old name if it has one
 * @param how the part of the id that says how it changed
 * @param phrase the change in words, to follow "the"
 */
record Change(String noun, String subject, String how, String phrase, Stability stability) {
    /** What the old version promised about the subject, the strongest promise first. */
    enum Stability {
        STABLE(null),
        DEPRECATED_BUT_NEEDED("It was deprecated, but old clients cannot avoid it."),
        DEPRECATED("The old version marks it deprecated."),
        INCUBATING("The old version tags the endpoint incubating.");

        final @Nullable String note;

        Stability(@Nullable String note) {
            this.note = note;
        }

        boolean onlyWarns() {
            return this == DEPRECATED || this == INCUBATING;
        }
    }

    static Change of(String noun, String subject, String before, String after) {
        return new Change(
                noun,
                subject,
                before + " to " + after,
                noun + " " + subject + " changed from " + before + " to " + after,
                Stability.STABLE);
    }

    /** Two types can be spelled alike. The phrase then tells them apart, but the id never does. */
    static Change ofType(String noun, String subject, Type before, Type after) {
        String old = before.spelling();
        String now = after.spelling();
        Change change = old.equals(now)
                ? of(noun, subject, distinct(before, after), distinct(after, before))
                : of(noun, subject, old, now);
        return new Change(noun, subject, old + " to " + now, change.phrase, Stability.STABLE);
    }

    /** For a subject that only one version has. */
    static Change only(ApiVersion in, String noun, String subject) {
        String how = in.isOld() ? "removed" : "added";
        return new Change(noun, subject, how, noun + " " + subject + " was " + how, Stability.STABLE);
    }

    Change with(Stability other) {
        return new Change(noun, subject, how, phrase, other);
    }

    // A record's generated methods are slow in a short run, and changes are keys of several maps.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Change that && phrase.equals(that.phrase) && stability == that.stability;
    }

    @Override
    public int hashCode() {
        return phrase.hashCode();
    }

    /** Names what changed, whichever way it changed. */
    String target() {
        return noun + " " + subject;
    }

    /** Users keep ids in ignore lists. An id says what changed and how, so that an entry accepts no other change. */
    String id(BreakKind kind) {
        return kind.idPrefix + CaseIds.part(subject) + ":"
                + CaseIds.part(how).replaceAll("-+", "-").replaceFirst("-$", "");
    }

    /** Spells a type so that it differs from another type that has the same usual spelling. */
    private static String distinct(Type type, Type other) {
        if (type instanceof Type.OptionalOf one && other instanceof Type.OptionalOf two) {
            return "optional<" + distinct(one.item(), two.item()) + ">";
        } else if (type instanceof Type.ListOf one && other instanceof Type.ListOf two) {
            return "list<" + distinct(one.item(), two.item()) + ">";
        } else if (type instanceof Type.SetOf one && other instanceof Type.SetOf two) {
            return "set<" + distinct(one.item(), two.item()) + ">";
        } else if (type instanceof Type.MapOf one && other instanceof Type.MapOf two) {
            return "map<" + distinct(one.key(), two.key()) + ", " + distinct(one.value(), two.value()) + ">";
        } else if (type instanceof Type.Named one
                && other instanceof Type.Named two
                && !one.name().equals(two.name())) {
            return one.name().toString();
        }
        return (type instanceof Type.External && !(other instanceof Type.External) ? "external " : "")
                + type.spelling();
    }
}
