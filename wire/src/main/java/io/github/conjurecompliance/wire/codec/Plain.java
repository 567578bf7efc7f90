package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.value.Value;
import org.jspecify.annotations.Nullable;

/** The PLAIN format of wire spec 7, used for parameters and map keys. */
public final class Plain {
    private Plain() {}

    /** The type must be resolved. Null, with a remark, if the text is not of the type. */
    public static @Nullable Value read(Type type, String text, String path, Remarks remarks) {
        Scalars scalars = new Scalars(path, "7", remarks);
        if (type instanceof Type.Primitive primitive) {
            return scalars.primitive(primitive, text);
        } else if (type instanceof Type.EnumType values) {
            return scalars.enumValue(values, text);
        }
        remarks.add(Rule.WRONG_TYPE, path, "7", "has the type " + type.spelling() + ", which has no PLAIN form");
        return null;
    }

    /** A value with no PLAIN form comes out as JSON. */
    public static String write(Value value) {
        Node json = Json.tree(value);
        return json.is(Node.Kind.STRING) ? json.text() : json.toString();
    }
}
