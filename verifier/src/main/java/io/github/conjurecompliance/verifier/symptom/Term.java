package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.wire.ir.Type;
import java.util.List;
import java.util.stream.Stream;

/** The part of a symptom that says what in a message it is about: as part of an id, and as words. */
record Term(String id, String phrase) {
    /** The kinds of value, with aliases and optionals looked through. */
    static final List<Term> TYPES = Stream.concat(
                    Stream.of(Type.Primitive.values()).map(Type::spelling),
                    Stream.of("enum", "list", "set", "map", "object", "union"))
            .map(Term::named)
            .toList();

    /** The type must be resolved. */
    static Term of(Type type) {
        if (type instanceof Type.Named) {
            return named(type instanceof Type.EnumType ? "enum" : type instanceof Type.UnionType ? "union" : "object");
        }
        return named(
                type instanceof Type.Primitive
                        ? type.spelling()
                        : type instanceof Type.MapOf ? "map" : type instanceof Type.SetOf ? "set" : "list");
    }

    static Term named(String noun) {
        return new Term(noun, ("aeio".indexOf(noun.charAt(0)) >= 0 ? "an " : "a ") + noun);
    }

    static boolean isScalar(Term type) {
        return TYPES.indexOf(type) <= TYPES.indexOf(named("enum"));
    }
}
