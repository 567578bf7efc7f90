package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.codec.Comparison;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads and compares the parameters of an error as their declared types, or as {@code any} if it is not declared. */
final class ErrorParameters {

    private ErrorParameters() {}

    /** The parameters that match their types. Each of the others gets a violation. */
    static Map<String, Value> read(Ir ir, ConjureError error, Violations violations) {
        Map<String, Value> values = new LinkedHashMap<>();
        for (Type.Field field : fields(ir, error)) {
            Violations own = new Violations();
            Node node = error.parameters().get(field.name());
            Value value = Json.readField(ir, field.type(), node, path(field), own);
            Violation found = own.worstWritten(Set.of(), Set.of(Rule.UNKNOWN_FIELD));
            if (value != null) {
                values.put(field.name(), value);
            }
            if (found != null && found.level() == Level.MUST) {
                violations.add(wrong(ir, field, node, found));
            }
        }
        return values;
    }

    /** The most serious difference between the parameters of two errors, or null. */
    static @Nullable Violation compare(Ir ir, ConjureError expected, ConjureError actual, Set<Check> checks) {
        Map<String, Value> wanted = read(ir, expected, new Violations());
        Violation worst = null;
        for (Type.Field field : fields(ir, expected)) {
            Violations violations = new Violations();
            Node node = actual.parameters().get(field.name());
            Value value = Json.readField(ir, field.type(), node, path(field), violations);
            Violation found = violations.worstWritten(checks, Set.of(Rule.UNKNOWN_FIELD));
            Value want = wanted.get(field.name());
            if (value != null && want != null) {
                found = Violation.worse(
                        found, new Comparison(Clause.ERRORS.number(), checks).between(want, value, path(field)));
            }
            if (found != null && found.level() == Level.MUST) {
                found = wrong(ir, field, node, found);
            }
            worst = Violation.worse(worst, found);
        }
        return worst;
    }

    private static List<Type.Field> fields(Ir ir, ConjureError error) {
        return ir.error(error.name()).map(ErrorType::parameters).orElseGet(() -> error.parameters().members().stream()
                .map(member -> new Type.Field(member.key(), new Type.OptionalOf(Type.Primitive.ANY)))
                .toList());
    }

    private static Location path(Type.Field field) {
        return ConjureError.PARAMETERS.member(field.name());
    }

    private static Violation wrong(Ir ir, Type.Field field, @Nullable Node node, Violation cause) {
        String displayed = displayed(ir, field.type(), node);
        return displayed == null
                ? Rule.ERROR_PARAMETER.at(cause.location(), cause.message())
                : Rule.ERROR_PARAMETER.at(path(field), displayed);
    }

    /** A message if the wrong value looks like the output of {@code toString}, or else null. */
    private static @Nullable String displayed(Ir ir, Type type, @Nullable Node node) {
        if (node == null || !node.is(Node.Kind.STRING)) {
            return null;
        }
        String text = node.text();
        Node inside = Json.parse(text, new Violations());
        String wanted = " where a JSON value of the type " + type.spelling() + " is required";
        if (inside != null && text.contains("\"")) {
            return "arrived as JSON text inside a string, " + Texts.quote(text) + "," + wanted;
        }
        boolean scalar = inside != null
                && (inside.is(Node.Kind.NUMBER) || inside.is(Node.Kind.BOOLEAN))
                && ir.present(type) != Type.Primitive.STRING;
        return scalar || ConjureError.isDisplayString(text)
                ? "arrived as a display string, " + Texts.quote(text) + "," + wanted
                : null;
    }
}
