package io.github.conjurecompliance.verifier.symptom;

import java.util.List;

/**
 * Something that a message has in common with others, and that may be why it fails.
 *
 * @param phrase the feature in words, such as {@code a field of a list of a uuid}
 * @param causes what it consists of; empty for a name
 * @param inValue whether the message has a value there. Otherwise its type only declares the feature, which can be enough to break generated code
 */
record Feature(Kind kind, String phrase, List<Cause> causes, boolean inValue) {
    static final Feature ABSENT_OPTIONAL = new Feature(Kind.ABSENCE, "an absent optional field");

    enum Kind {
        /** A method, a kind of auth or an error's code. */
        PROTOCOL,
        /** One kind of type. */
        SHAPE,
        /** Kinds of type that are directly inside one another. */
        COMBINATION,
        METADATA,
        /** The name of a member, an argument or a package. */
        NAME,
        /** One named type, with all that the kit does not know about it, such as its docs. */
        TYPE,
        /** One variant of one union. */
        VARIANT,
        /** An absent optional, which a recursive value cannot do without. */
        ABSENCE
    }

    Feature(Kind kind, String phrase, Cause... causes) {
        this(kind, phrase, List.of(causes), false);
    }
}
