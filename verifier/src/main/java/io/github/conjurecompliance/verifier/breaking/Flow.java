package io.github.conjurecompliance.verifier.breaking;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.http.VersionRules;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Messages on their way from one version to the other. */
record Flow(Version writer, Version reader, Side readBy, VersionRules rules) {
    /** A place in a value, its type under each version, and the change to blame for a break there. */
    record Slot(Change change, Type written, Type read, boolean sameType) {}

    /** Values that a change may break, the smallest first. They are made when they are asked for. */
    record Suspect(Change change, Supplier<Stream<Node>> values) {}

    Flow(Version writer, Version reader, Side readBy) {
        this(writer, reader, readBy, new VersionRules(writer.ir(), reader.ir(), readBy));
    }

    Change changed(String noun, String subject, String written, String read) {
        return writer.isOld() ? Change.of(noun, subject, written, read) : Change.of(noun, subject, read, written);
    }

    Slot slot(String noun, String subject, Type written, Type read) {
        return slot(changed(noun, subject, written.spelling(), read.spelling()), written, read);
    }

    /** Where both versions have the same named type, a break is that type's, and not the fault of each place that uses it. */
    Slot slot(Change change, Type written, Type read) {
        Slot slot = new Slot(change, written, read, false);
        while (slot.written() instanceof Type.Reference from
                && slot.read() instanceof Type.Reference to
                && isSameOrRenamed(from.name(), to.name())) {
            Type left = requireNonNull(writer.ir().unwrap(from));
            Type right = requireNonNull(reader.ir().unwrap(to));
            Change own = changed(
                    "type",
                    writer.isOld() ? writer.name(from.name()) : reader.name(to.name()),
                    kind(left),
                    kind(right));
            if (!(left instanceof Type.Alias alias && right instanceof Type.Alias other)) {
                return new Slot(own, from, to, !(left instanceof Type.Alias || right instanceof Type.Alias));
            }
            slot = new Slot(own, alias.target(), other.target(), false);
        }
        return slot;
    }

    Slot present(Slot slot) {
        return writer.ir().isOptional(slot.written()) || reader.ir().isOptional(slot.read())
                ? slot(slot.change(), writer.present(slot.written()), reader.present(slot.read()))
                : slot;
    }

    /** Whether the writer may leave the value out, and the reader has another kind of type there. */
    boolean mayBeMissed(Slot slot) {
        return !reader.ir().isOptional(slot.read())
                && (writer.ir().isOptional(slot.written())
                        || (writer.ir().isCollection(slot.written())
                                && !reader.ir().isCollection(slot.read())));
    }

    /** For a field, a variant or an enum value that only one version has. */
    Change member(Slot slot, Version in, String noun, String name) {
        return slot.sameType() ? Change.only(in, noun, slot.change().subject() + "." + name) : slot.change();
    }

    /** For a present value that is read whole: a scalar, or one whose reader takes another kind. */
    List<Suspect> whole(Slot slot) {
        Type written = writer.ir().resolve(slot.written());
        Type read = reader.ir().resolve(slot.read());
        if (written instanceof Type.EnumType names && read instanceof Type.EnumType known) {
            return names.values().stream()
                    .filter(name -> !known.declared().contains(name))
                    .map(name ->
                            new Suspect(member(slot, writer, "enum value", name), () -> Stream.of(Node.string(name))))
                    .toList();
        }
        return written instanceof Type.Primitive
                        && written.equals(read)
                        && (writer.ownForm(slot.written()) == null
                                || Objects.equals(writer.ownForm(slot.written()), reader.ownForm(slot.read())))
                ? List.of()
                : List.of(new Suspect(slot.change(), () -> writer.values(slot.written())));
    }

    /** The violation that lies nearest to one of the places, at it or below. */
    static @Nullable Violation nearest(List<Violation> found, List<Location> places) {
        Violation nearest = null;
        int least = Integer.MAX_VALUE;
        for (Violation each : found) {
            for (Location place : places) {
                List<Location> steps = each.location().stepsFrom(place);
                if (steps != null && steps.size() < least) {
                    nearest = each;
                    least = steps.size();
                }
            }
        }
        return nearest;
    }

    private boolean isSameOrRenamed(TypeName written, TypeName read) {
        return written.equals(read) || (!reader.defines(written) && !writer.defines(read));
    }

    private static String kind(Type definition) {
        return definition instanceof Type.Alias alias
                ? alias.target().spelling()
                : definition instanceof Type.EnumType
                        ? "enum"
                        : definition instanceof Type.UnionType ? "union" : "object";
    }
}
