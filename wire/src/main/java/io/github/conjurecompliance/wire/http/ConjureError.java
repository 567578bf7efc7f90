package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.value.Paths;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An error as wire spec 5.5 has it. The parameters are a JSON object, not yet read as their declared types. */
public record ConjureError(String code, String name, String instanceId, Node parameters) {
    /** Null, with a remark, if the tree does not even have a code and a name. */
    public static @Nullable ConjureError read(Node tree, Remarks remarks) {
        String code = text(tree, "errorCode");
        String name = text(tree, "errorName");
        if (code == null || name == null) {
            remarks.add(
                    Rule.NOT_AN_ERROR,
                    code == null ? "$.errorCode" : "$.errorName",
                    "5.5",
                    "is missing or is not a string");
            return null;
        }
        if (ErrorCode.named(code).isEmpty()) {
            remarks.add(
                    Rule.UNPORTABLE,
                    "$.errorCode",
                    "5.5",
                    "is " + Paths.quote(code) + ", which is not a Conjure error code");
        }
        String id = text(tree, "errorInstanceId");
        if (id == null || Plain.read(Type.Primitive.UUID, id, "", new Remarks()) == null) {
            remarks.add(Rule.UNPORTABLE, "$.errorInstanceId", "5.5", "is missing or is not a UUID");
        }
        Node parameters = tree.get("parameters");
        if (parameters != null && parameters.is(Node.Kind.NULL)) {
            remarks.add(Rule.NULL_COLLECTION, "$.parameters", "5.6.1", "is null where an empty map is meant");
        } else if (parameters != null && !parameters.is(Node.Kind.OBJECT)) {
            remarks.add(
                    Rule.UNPORTABLE,
                    "$.parameters",
                    "5.5",
                    "is " + parameters.kind().phrase() + " where an object is required");
        }
        return new ConjureError(
                code, name, id == null ? "" : id, Node.object(parameters == null ? List.of() : parameters.members()));
    }

    public Node tree() {
        return Node.fields(
                "errorCode", code, "errorName", name, "errorInstanceId", instanceId, "parameters", parameters);
    }

    private static @Nullable String text(Node tree, String key) {
        Node node = tree.get(key);
        return node != null && node.is(Node.Kind.STRING) ? node.text() : null;
    }
}
