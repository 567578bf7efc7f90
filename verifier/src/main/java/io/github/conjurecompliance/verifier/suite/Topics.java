package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The topics of cases that name none. */
public final class Topics {
    static final String SMILE = "smile";

    private Topics() {}

    public static String of(Endpoint.Place place) {
        return place == Endpoint.Place.PATH
                ? "path-params"
                : place == Endpoint.Place.QUERY ? "query-params" : "headers";
    }

    /** The type must be resolved. */
    public static String of(Type type) {
        if (type instanceof Type.Primitive) {
            return type == Type.Primitive.BINARY ? "binary" : "primitives";
        } else if (type instanceof Type.Named) {
            return type instanceof Type.EnumType ? "enums" : type instanceof Type.UnionType ? "unions" : "objects";
        }
        return type instanceof Type.OptionalOf ? "optionals" : "collections";
    }

    static String of(Ir ir, CaseGroup group, @Nullable Violation decisive) {
        String given = group.section().topic();
        if (given != null) {
            return given;
        }
        Type type = ir.resolve(Objects.requireNonNullElse(group.endpoint().returns(), Type.Primitive.ANY));
        // An object with one field only wraps that field, so the field gives the topic.
        if (type instanceof Type.ObjectType object && object.fields().size() == 1) {
            type = ir.resolve(object.fields().get(0).type());
        }
        return decisive == null
                ? of(type)
                : switch (decisive.rule()) {
                    case MALFORMED_JSON -> "invalid-json";
                    case MISSING_VALUE, NULL_VALUE, MISSING_UNION_TYPE, MISSING_PARAMETER, MISSING_RESULT ->
                        "required-fields";
                    case NULL_COLLECTION, NULL_COLLECTION_BODY -> "null-coercion";
                    case DUPLICATE_KEY, DUPLICATE_ELEMENT -> "duplicates";
                    case UNKNOWN_FIELD, UNKNOWN_VARIANT, UNKNOWN_ENUM_VALUE ->
                        group.side() == Side.CLIENT ? "forward-compatibility" : "unknown-fields";
                    default -> of(type);
                };
    }
}
