package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.JdkClasses;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reads a sample value of a type. An external class can have several fallback types, so a scalar is converted to each.
 */
public final class Samples {
    private Samples() {}

    /** Null if the class is unknown, or if its sample is not a value of the fallback type. */
    public static @Nullable Value ofJdkClass(Ir ir, Type.External type) {
        Node sample = JdkClasses.sample(type);
        return sample == null ? null : fit(ir, type, sample, new Violations());
    }

    /** Returns null and adds a violation if the sample is not a valid value of the type. */
    public static @Nullable Value fit(Ir ir, Type type, Node sample, Violations violations) {
        Type resolved = ir.resolve(type);
        boolean scalar = sample.is(Node.Kind.STRING) || sample.is(Node.Kind.NUMBER) || sample.is(Node.Kind.BOOLEAN);
        Value value = type instanceof Type.External
                        && scalar
                        && resolved instanceof Type.Primitive
                        && resolved != Type.Primitive.ANY
                ? Plain.read(resolved, sample.text(), Location.VALUE, violations)
                : Json.read(ir, type, sample, violations);
        return violations.all().isEmpty() ? value : null;
    }

    /**
     * Whether the node has the JSON form of a known external class. A Long is a number even if its fallback is a
     * string.
     */
    static boolean hasJsonFormOfClass(Ir ir, Type declared, Node node) {
        for (Type type = declared; type != null; type = ir.unwrap(type)) {
            Node sample = type instanceof Type.External external ? JdkClasses.sample(external) : null;
            if (sample != null) {
                return sample.is(node.kind());
            }
        }
        return false;
    }

    /** Whether the type is the external class {@code java.util.UUID}, which Smile encodes like a {@code uuid}. */
    static boolean isUuidClass(Ir ir, Type declared) {
        for (Type type = declared; type != null; type = ir.unwrapOptionalOrAlias(type)) {
            if (type instanceof Type.External external) {
                return JdkClasses.isUuid(external);
            }
        }
        return false;
    }
}
