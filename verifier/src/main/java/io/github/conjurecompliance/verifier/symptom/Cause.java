package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.wire.ir.Type;
import java.util.List;
import java.util.stream.Stream;

/** What in a message causes a symptom, such as {@code null-element}: as a part of the symptom's id, and in words. */
record Cause(String id, String phrase) {
    /** The kinds of value. An alias or an optional counts as the type that it wraps. */
    static final List<Cause> TYPES = Stream.concat(
                    Stream.of(Type.Primitive.values()).map(Type::spelling),
                    Stream.of("enum", "list", "set", "map", "object", "union"))
            .map(Cause::named)
            .toList();

    /** The type must be resolved. */
    static Cause of(Type type) {
        if (type instanceof Type.Named) {
            return named(type instanceof Type.EnumType ? "enum" : type instanceof Type.UnionType ? "union" : "object");
        }
        return named(
                type instanceof Type.Primitive
                        ? type.spelling()
                        : type instanceof Type.MapOf ? "map" : type instanceof Type.SetOf ? "set" : "list");
    }

    static Cause named(String noun) {
        return new Cause(noun, ("aeio".indexOf(noun.charAt(0)) >= 0 ? "an " : "a ") + noun);
    }

    static boolean isScalar(Cause type) {
        return TYPES.indexOf(type) <= TYPES.indexOf(named("enum"));
    }
}
