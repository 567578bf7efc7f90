package io.github.conjurecompliance.verifier.derive;

import io.github.conjurecompliance.verifier.derive.Boundaries.Boundary;
import io.github.conjurecompliance.verifier.derive.Variation.Use;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.Node;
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

    List<Variation> at(Site site, Type.Primitive type) {
        String topic = type == Type.Primitive.BINARY ? "binary" : "primitives";
        boolean key = site.role() == Site.Role.KEY;
        int earlier = met.merge(type, 1, Integer::sum) - 1;
        List<Variation> found = new ArrayList<>();
        List<Boundary> valid = boundaries.valid(type);
        for (int i = 0; i < valid.size(); i++) {
            Boundary value = valid.get(i);
            if (!key || keyDuty(type, value.json()) == Duty.MUST_ACCEPT) {
                found.add(Variation.at(
                        site,
                        value.name(),
                        Use.PLAIN,
                        topic,
                        "5.1",
                        value.level(),
                        rank(i, valid.size(), earlier, 1),
                        value.json()));
            }
        }
        List<Boundary> invalid = boundaries.invalid(type);
        for (int i = 0; i < invalid.size(); i++) {
            Boundary value = invalid.get(i);
            Duty duty = key ? keyDuty(type, value.json()) : Duty.MUST_REFUSE;
            if (duty.refuses()) {
                found.add(Variation.at(
                        site,
                        value.name(),
                        Use.REFUSED,
                        topic,
                        key ? "7" : "5.1",
                        value.level().weaker(duty.level()),
                        rank(i, invalid.size(), earlier, 3),
                        value.json()));
            }
        }
        return found;
    }

    /**
     * A fault mostly lies with a type rather than a place. So a type's first place gets its {@code leading} most
     * telling values, and each later place starts with the next one.
     */
    private static int rank(int index, int count, int earlier, int leading) {
        return earlier == 0
                ? Math.max(1, 2 + index - leading)
                : 2 + Math.floorMod(index - leading - earlier + 1, count);
    }

    /** A key is PLAIN text, in which a quoted number is as good as a bare one, and an any is only ever a string. */
    private static Duty keyDuty(Type.Primitive type, Node json) {
        Remarks remarks = new Remarks();
        Plain.read(type, Examples.key(json), "", remarks);
        return type == Type.Primitive.ANY && !json.is(Node.Kind.STRING) ? Duty.UNDECIDED : remarks.duty(Side.CLIENT);
    }
}
