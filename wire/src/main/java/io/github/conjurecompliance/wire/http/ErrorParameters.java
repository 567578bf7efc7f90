package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.codec.Comparison;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.value.Paths;
import io.github.conjurecompliance.wire.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and compares the parameters of an error as their declared types, or as {@code any} if it is not declared. */
public final class ErrorParameters {
    private static final Pattern DISPLAYED =
            Pattern.compile("(?s)\\[.*]|\\w*\\{.*}|Optional\\w*(\\.empty|\\[.*])|null");

    private ErrorParameters() {}

    /** The parameters that are of their type. Each of the others gets a remark. */
    public static Map<String, Value> read(Ir ir, ConjureError error, Remarks remarks) {
        Map<String, Value> values = new LinkedHashMap<>();
        for (Type.Field field : fields(ir, error)) {
            Remarks own = new Remarks();
            Node node = error.parameters().get(field.name());
            Value value = Json.readField(ir, field.type(), node, path(field), own);
            Violation fault = own.writtenFault(Set.of(), Set.of(Rule.UNKNOWN_FIELD));
            if (value != null) {
                values.put(field.name(), value);
            }
            if (fault != null && fault.level() == Level.MUST) {
                String displayed = displayed(ir, field.type(), node);
                remarks.add(
                        Rule.ERROR_PARAMETER,
                        displayed == null ? fault.path() : path(field),
                        "5.5",
                        displayed == null ? fault.message() : displayed);
            }
        }
        return values;
    }

    /** The worst way in which the actual error's parameters are not the expected error's. */
    public static @Nullable Violation compare(Ir ir, ConjureError expected, ConjureError actual, Set<Check> checks) {
        Map<String, Value> wanted = read(ir, expected, new Remarks());
        Violation worst = null;
        for (Type.Field field : fields(ir, expected)) {
            Remarks remarks = new Remarks();
            Node node = actual.parameters().get(field.name());
            Value value = Json.readField(ir, field.type(), node, path(field), remarks);
            Violation fault = remarks.writtenFault(checks, Set.of(Rule.UNKNOWN_FIELD));
            Value want = wanted.get(field.name());
            if (value != null && want != null) {
                fault = Violation.worse(fault, new Comparison("5.5", checks).between(want, value, path(field)));
            }
            if (fault != null && fault.level() == Level.MUST) {
                String displayed = displayed(ir, field.type(), node);
                fault = displayed == null
                        ? new Violation(fault.path(), "5.5", Level.MUST, fault.message())
                        : new Violation(path(field), "5.5", Level.MUST, displayed);
            }
            worst = Violation.worse(worst, fault);
        }
        return worst;
    }

    private static List<Type.Field> fields(Ir ir, ConjureError error) {
        return ir.error(error.name()).map(ErrorType::parameters).orElseGet(() -> error.parameters().members().stream()
                .map(member -> new Type.Field(member.key(), new Type.OptionalOf(Type.Primitive.ANY)))
                .toList());
    }

    private static String path(Type.Field field) {
        return Paths.key("$.parameters", field.name());
    }

    /** Says so if a wrong value looks like a Java object's display form; otherwise null. */
    private static @Nullable String displayed(Ir ir, Type type, @Nullable Node node) {
        if (node == null || !node.is(Node.Kind.STRING)) {
            return null;
        }
        String text = node.text();
        Node inside = Json.parse(text, new Remarks());
        String wanted = " where a JSON value of the type " + type.spelling() + " is required";
        if (inside != null && text.contains("\"")) {
            return "arrived as JSON text inside a string, " + Paths.quote(text) + "," + wanted;
        }
        boolean scalar = inside != null
                && (inside.is(Node.Kind.NUMBER) || inside.is(Node.Kind.BOOLEAN))
                && ir.present(type) != Type.Primitive.STRING;
        return scalar || DISPLAYED.matcher(text).matches()
                ? "arrived as Java's toString(), " + Paths.quote(text) + "," + wanted
                : null;
    }
}
