package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import org.jspecify.annotations.Nullable;

/** The PLAIN format of wire spec 7, used for parameters and map keys. */
public final class Plain {
    private Plain() {}

    /** The type must be resolved. Returns null and adds a violation if the text is not a value of the type. */
    public static @Nullable Value read(Type type, String text, Location path, Violations violations) {
        Scalars scalars = new Scalars(path, Clause.PLAIN.number(), violations);
        if (type instanceof Type.Primitive primitive) {
            return scalars.primitive(primitive, text);
        } else if (type instanceof Type.EnumType values) {
            return scalars.enumValue(values, text);
        }
        violations.add(
                Rule.WRONG_TYPE,
                path,
                Clause.PLAIN.number(),
                "has the type " + type.spelling() + ", which has no PLAIN form");
        return null;
    }

    /** A value with no PLAIN form comes out as JSON. */
    public static String write(Value value) {
        Node json = Json.tree(value);
        return json.is(Node.Kind.STRING) ? json.text() : json.toString();
    }
}
