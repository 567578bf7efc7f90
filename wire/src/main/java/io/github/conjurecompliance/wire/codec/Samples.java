package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.JdkClasses;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads a sample of a type. One class can be imported with several fallbacks, so a scalar is fitted to each. */
public final class Samples {
    private Samples() {}

    /** Null if the class is not known, or its value is none of the fallback type. */
    public static @Nullable Value ofJdkClass(Ir ir, Type.External type) {
        Node sample = JdkClasses.sample(type);
        return sample == null ? null : fit(ir, type, sample, new Violations());
    }

    /** Null, with a violation, if the sample is not a plain value of the type. */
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

    /** Whether this is how a known class writes itself, as a Long writes a number though its fallback is a string. */
    static boolean isOwnForm(Ir ir, Type declared, Node node) {
        for (Type type = declared; type != null; type = ir.unwrap(type)) {
            Node sample = type instanceof Type.External external ? JdkClasses.sample(external) : null;
            if (sample != null) {
                return sample.is(node.kind());
            }
        }
        return false;
    }
}
