package io.github.conjurecompliance.verifier.format;

import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;

/** The text of an IR as the kit publishes it. */
public final class IrText {
    private IrText() {}

    public static String print(Node ir) {
        return JsonText.print(ir, IrText::spreads);
    }

    /** The qualified name of a type, an error or a service of the IR. */
    public static String nameOf(Node definition) {
        Node name = definition.get("serviceName") != null ? definition.get("serviceName") : definition.get("errorName");
        if (name == null) {
            name = Shape.required(Shape.required(definition, Shape.text(definition, "type")), "typeName");
        }
        return Shape.text(name, "package") + "." + Shape.text(name, "name");
    }

    /** A line for each type, error and endpoint. */
    private static boolean spreads(Node node, int depth) {
        return depth < 2 || (depth == 2 && node.get("endpoints") != null) || (depth == 3 && node.is(Node.Kind.ARRAY));
    }
}
