package io.github.conjurecompliance.verifier.value;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The boundary values of one primitive type, the most informative first. They come from suite/values.yml, from which the
 * bundled suite is compiled too.
 */
public final class Boundaries {
    /** {@code asKey} is what a reader has to do with the value's text as a map key. */
    record Boundary(String name, Node json, Level level, Duty asKey) {}

    private static final int BRIEF_LENGTH = 100;
    private static final Node VALUES = Documents.parse(
            Source.bundled(Boundaries.class, "/io/github/conjurecompliance/verifier/format/values.yml"));
    private static final Ir NO_TYPES = Ir.read(Node.of("version", 1).with("types", List.of()));
    private static final Map<Type.Primitive, Boundaries> BY_TYPE = new ConcurrentHashMap<>();

    private final List<Boundary> valid;
    private final List<Boundary> invalid;
    private final List<Node> brief;

    private Boundaries(Type.Primitive type) {
        this.valid = read(type, "valid", Duty::accepts);
        this.invalid = read(type, "invalid", Duty::rejects);
        this.brief = mustAccept()
                .filter(value -> value.toString().length() < BRIEF_LENGTH)
                .toList();
    }

    public static Boundaries of(Type.Primitive type) {
        return BY_TYPE.computeIfAbsent(type, Boundaries::new);
    }

    /** The values that every reader must accept. */
    public Stream<Node> mustAccept() {
        return valid.stream().filter(value -> value.level() == Level.MUST).map(Boundary::json);
    }

    /** The same, without the long ones. */
    List<Node> brief() {
        return brief;
    }

    List<Boundary> valid() {
        return valid;
    }

    List<Boundary> invalid() {
        return invalid;
    }

    /** Null and text that is not JSON are left out, because their meaning depends on where they are. */
    private static List<Boundary> read(Type.Primitive type, String list, Predicate<Duty> belongs) {
        List<Boundary> boundaries = new ArrayList<>();
        for (Node entry : Shape.items(Shape.required(VALUES, type.spelling()), list)) {
            Violations violations = new Violations();
            Node json = Json.parse(Shape.text(entry, "json"), violations);
            Json.read(NO_TYPES, type, json, violations);
            Duty duty = duty(violations);
            if (json != null && !json.is(Node.Kind.NULL) && belongs.test(duty)) {
                Level stated =
                        Objects.requireNonNullElse(Shape.optionalConstant(entry, "level", Level.class), Level.MUST);
                boundaries.add(new Boundary(
                        Shape.text(entry, "name").replace('-', ' '),
                        json,
                        duty.level().weaker(stated),
                        asKey(type, json)));
            }
        }
        return List.copyOf(boundaries);
    }

    /** A key is PLAIN text, so a quoted number is as valid as a bare one, and an {@code any} is always a string. */
    private static Duty asKey(Type.Primitive type, Node json) {
        Violations violations = new Violations();
        Plain.read(type, ValuePath.plainText(json), Location.VALUE, violations);
        return type == Type.Primitive.ANY && !json.is(Node.Kind.STRING) ? Duty.UNDECIDED : duty(violations);
    }

    /** A boundary value is used only if the spec asks the same of a client and a server. */
    private static Duty duty(Violations found) {
        return found.duty(Side.CLIENT) == found.duty(Side.SERVER) ? found.duty(Side.SERVER) : Duty.UNDECIDED;
    }
}
