package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An error as wire spec 5.5 defines it. The parameters are a JSON object, not yet read as their declared types. */
public record ConjureError(String code, String name, String instanceId, Node parameters) {
    public static final Location PARAMETERS = Location.VALUE.member("parameters");
    private static final Pattern DISPLAYED =
            Pattern.compile("(?s)\\[.*]|\\w*\\{.*}|Optional\\w*(\\.empty|\\[.*])|null");
    private static final Location CODE = Location.VALUE.member("errorCode");
    private static final Location NAME = Location.VALUE.member("errorName");
    private static final Location INSTANCE_ID = Location.VALUE.member("errorInstanceId");

    /** Returns null and adds a violation if the tree lacks a code or a name. */
    public static @Nullable ConjureError read(Node tree, Violations violations) {
        String code = text(tree, "errorCode");
        String name = text(tree, "errorName");
        if (code == null || name == null) {
            violations.add(Rule.NOT_AN_ERROR, code == null ? CODE : NAME, "is missing or is not a string");
            return null;
        }
        if (ErrorCode.named(code).isEmpty()) {
            violations.add(
                    Rule.UNKNOWN_ERROR_CODE, CODE, "is " + Texts.quote(code) + ", which is not a Conjure error code");
        }
        String id = text(tree, "errorInstanceId");
        if (id == null || Plain.read(Type.Primitive.UUID, id, INSTANCE_ID, new Violations()) == null) {
            violations.add(Rule.ERROR_INSTANCE_ID, INSTANCE_ID, "is missing or is not a UUID");
        }
        Node parameters = tree.get("parameters");
        if (parameters != null && parameters.is(Node.Kind.NULL)) {
            violations.add(Rule.NULL_COLLECTION, PARAMETERS, "is null where an empty map is expected");
        } else if (parameters != null && !parameters.is(Node.Kind.OBJECT)) {
            violations.add(
                    Rule.ERROR_PARAMETERS_TYPE,
                    PARAMETERS,
                    "is " + parameters.kind().phrase() + " where an object is required");
        }
        return new ConjureError(
                code, name, id == null ? "" : id, Node.object(parameters == null ? List.of() : parameters.members()));
    }

    /** A violation if the other error has a different name or code, or else null. */
    public @Nullable Violation identityDifference(ConjureError actual) {
        return Violation.worse(differs(NAME, name, actual.name), differs(CODE, code, actual.code));
    }

    /** Compares the whole error. If this error has no instance id, any id is accepted. */
    public @Nullable Violation difference(Ir ir, ConjureError actual, Set<Check> checks) {
        Violation worst = identityDifference(actual);
        if (!instanceId.isEmpty() && !instanceId.equalsIgnoreCase(actual.instanceId)) {
            worst = Violation.worse(worst, differs(INSTANCE_ID, instanceId, actual.instanceId));
        }
        return worst != null ? worst : ErrorParameters.compare(ir, this, actual, checks);
    }

    /** Whether the text looks like the output of a language's {@code toString}. */
    public static boolean isDisplayString(String text) {
        return DISPLAYED.matcher(text).matches();
    }

    public Node tree() {
        return Node.of("errorCode", code)
                .with("errorName", name)
                .with("errorInstanceId", instanceId)
                .with("parameters", parameters);
    }

    private static @Nullable Violation differs(Location path, String expected, String actual) {
        return expected.equals(actual)
                ? null
                : Rule.ERROR_CHANGED.at(path, Texts.differs(JsonText.quote(expected), JsonText.quote(actual)));
    }

    private static @Nullable String text(Node tree, String key) {
        Node node = tree.get(key);
        return node != null && node.is(Node.Kind.STRING) ? node.text() : null;
    }
}
