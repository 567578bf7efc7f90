package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds data that a client loses in a value that it accepts, because a field was removed or a member was renamed. */
final class LostValues {
    private final Ir writer;
    private final Ir reader;
    private final boolean oldReader;
    private final Renames renames;

    LostValues(Ir writer, Ir reader, boolean oldReader, Renames renames) {
        this.writer = writer;
        this.reader = reader;
        this.oldReader = oldReader;
        this.renames = renames;
    }

    /** {@code sent} is the value as the writer's version reads it. */
    List<Violation> in(@Nullable Value sent, @Nullable Type written, @Nullable Type read, Location place) {
        if (sent == null || written == null || read == null) {
            return List.of();
        }
        Type from = writer.present(written);
        Type to = reader.present(read);
        List<Violation> found = new ArrayList<>();
        if (sent instanceof Value.EnumValue value) {
            unknown(value.name(), from, to, place, found);
        } else if (sent instanceof Value.Variant variant && to instanceof Type.UnionType) {
            unknown(variant.name(), from, to, place.member(variant.name()), found);
        } else if ((sent instanceof Value.Fields || sent instanceof Value.Variant)
                && to instanceof Type.ObjectType object) {
            unsentFields(sent, from, object, place, found);
        }
        for (Places.Part part : Places.parts(sent)) {
            Location step = part.step();
            if (hasNames(part.value())) {
                found.addAll(in(
                        part.value(),
                        Places.type(writer, from, step),
                        Places.type(reader, to, step),
                        new Location(place, step.name(), step.index(), step.isKey())));
            }
        }
        return found;
    }

    /** Other values are skipped, because finding the type of each field of a wide object is slow. */
    private static boolean hasNames(Value value) {
        return value instanceof Value.EnumValue
                || value instanceof Value.Fields
                || !Places.parts(value).isEmpty();
    }

    /** A new enum value or variant is not a loss, because clients must expect new ones. A renamed one is. */
    private void unknown(String name, Type written, Type read, Location place, List<Violation> found) {
        List<String> before = renames.between(written, read).entrySet().stream()
                .filter(rename -> rename.getValue().equals(name))
                .map(rename -> Texts.quote(rename.getKey()))
                .toList();
        if (!before.isEmpty()) {
            found.add(lost(
                    place,
                    Clause.FORWARD_COMPATIBILITY,
                    "is read as unknown: the server sends " + Texts.quote(name) + ", and the client knows "
                            + Texts.brief(String.join(" and ", before)) + " instead"));
        }
    }

    /** A new client expects that an old server lacks the fields that were added, so it loses only a renamed one. */
    private void unsentFields(Value sent, Type written, Type.ObjectType read, Location place, List<Violation> found) {
        Map<String, Type> declared = Renames.members(written);
        for (Type.Field field : read.fields()) {
            if (declared.containsKey(field.name())
                    || (sent instanceof Value.Variant && field.name().equals("type"))
                    || !(reader.isOptional(field.type()) || reader.isCollection(field.type()))) {
                continue;
            }
            String other = renames.between(written, read).get(field.name());
            Location at = place.member(field.name());
            if (other != null
                    && sent instanceof Value.Fields object
                    && !Value.isEmpty(object.fields().getOrDefault(other, Value.ABSENT))) {
                String message = "is read as empty: the server sends " + place.member(other) + " instead";
                found.add(lost(at, Clause.NULL_COERCION, message));
            } else if (oldReader) {
                found.add(lost(at, Clause.NULL_COERCION, "is always read as empty: the server no longer sends it"));
            }
        }
    }

    static Violation lost(Location place, Clause clause, String message) {
        return Rule.VALUE_CHANGED.at(place, message).citing(clause.number());
    }
}
