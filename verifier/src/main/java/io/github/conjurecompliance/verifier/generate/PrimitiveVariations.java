package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.verifier.generate.Boundaries.Boundary;
import io.github.conjurecompliance.verifier.generate.Variation.Use;
import io.github.conjurecompliance.verifier.model.Topics;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violations;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Puts boundary values in the places of one walk that hold a primitive. */
final class PrimitiveVariations {
    private final Boundaries boundaries;
    private final Map<Type.Primitive, Integer> met = new EnumMap<>(Type.Primitive.class);

    PrimitiveVariations(Boundaries boundaries) {
        this.boundaries = boundaries;
    }

    List<Variation> at(ValuePosition place, Type.Primitive type) {

        boolean key = place.role() == ValuePosition.Role.KEY;
        int earlier = met.merge(type, 1, Integer::sum) - 1;
        List<Variation> found = new ArrayList<>();
        List<Boundary> valid = boundaries.valid(type);
        for (int i = 0; i < valid.size(); i++) {
            Boundary value = valid.get(i);
            if (!key || keyDuty(type, value.json()) == Duty.MUST_ACCEPT) {
                int rank = rank(i, valid.size(), earlier, 1);
                found.add(Variation.at(
                        place, value.name(), Use.PLAIN, Subject.of(type), value.level(), rank, value.json()));
            }
        }
        List<Boundary> invalid = boundaries.invalid(type);
        for (int i = 0; i < invalid.size(); i++) {
            Boundary value = invalid.get(i);
            Duty duty = key ? keyDuty(type, value.json()) : Duty.MUST_REJECT;
            if (duty.rejects()) {
                Subject subject = key ? new Subject(Topics.of(type), Clause.PLAIN) : Subject.of(type);
                Level level = value.level().weaker(duty.level());
                int rank = rank(i, invalid.size(), earlier, 3);
                found.add(Variation.at(place, value.name(), Use.INVALID, subject, level, rank, value.json()));
            }
        }
        return found;
    }

    /**
     * A bug mostly lies with a type rather than a place. So a type's first place gets its {@code leading} most
     * telling values, and each later place starts with the next one.
     */
    private static int rank(int index, int count, int earlier, int leading) {
        return earlier == 0
                ? Math.max(1, 2 + index - leading)
                : 2 + Math.floorMod(index - leading - earlier + 1, count);
    }

    /** A key is PLAIN text, in which a quoted number is as good as a bare one, and an any is only ever a string. */
    private static Duty keyDuty(Type.Primitive type, Node json) {
        Violations violations = new Violations();
        Plain.read(type, Examples.key(json), Location.VALUE, violations);
        return type == Type.Primitive.ANY && !json.is(Node.Kind.STRING) ? Duty.UNDECIDED : Boundaries.duty(violations);
    }
}
