package io.github.conjurecompliance.verifier.generate;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violations;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The boundary values of suite/values.yml, from which the published suite is compiled too, most telling first. */
public final class Boundaries {
    record Boundary(String name, Node json, Level level) {}

    private static final Node VALUES = Documents.parse(SuiteReader.bundledFile("values.yml"));

    private final Map<Type.Primitive, List<Boundary>> valid = new EnumMap<>(Type.Primitive.class);
    private final Map<Type.Primitive, List<Boundary>> invalid = new EnumMap<>(Type.Primitive.class);

    public Boundaries(Ir ir) {

        for (Type.Primitive type : Type.Primitive.values()) {
            Node lists = Shape.required(VALUES, type.spelling());
            valid.put(type, read(ir, type, Shape.items(lists, "valid"), true));
            invalid.put(type, read(ir, type, Shape.items(lists, "invalid"), false));
        }
    }

    List<Boundary> valid(Type.Primitive type) {
        return requireNonNull(valid.get(type));
    }

    /** Those that every reader must accept. */
    public Stream<Node> firm(Type.Primitive type) {
        return valid(type).stream().filter(value -> value.level() == Level.MUST).map(Boundary::json);
    }

    List<Boundary> invalid(Type.Primitive type) {
        return requireNonNull(invalid.get(type));
    }

    /** The two sides read a primitive alike. */
    static Duty duty(Violations found) {
        return found.duty(Side.CLIENT) == found.duty(Side.SERVER) ? found.duty(Side.SERVER) : Duty.UNDECIDED;
    }

    /** Null and text that is not JSON are left out: what they mean depends on where they stand. */
    private static List<Boundary> read(Ir ir, Type.Primitive type, List<Node> entries, boolean accepted) {
        List<Boundary> boundaries = new ArrayList<>();
        for (Node entry : entries) {
            Violations violations = new Violations();
            Node json = Json.parse(Shape.text(entry, "json"), violations);
            Json.read(ir, type, json, violations);
            Duty duty = duty(violations);
            if (json != null && !json.is(Node.Kind.NULL) && (accepted ? duty.accepts() : duty.rejects())) {
                Level stated =
                        Objects.requireNonNullElse(Shape.optionalConstant(entry, "level", Level.class), Level.MUST);
                boundaries.add(new Boundary(
                        Shape.text(entry, "name").replace('-', ' '),
                        json,
                        duty.level().weaker(stated)));
            }
        }
        return List.copyOf(boundaries);
    }
}
