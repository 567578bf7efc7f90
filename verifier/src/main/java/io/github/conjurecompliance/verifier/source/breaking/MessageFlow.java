package io.github.conjurecompliance.verifier.source.breaking;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.http.VersionRules;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares what one version writes with what the other version reads.
 *
 * @param mayBeSmile whether the writer may choose Smile, as a server may for a result
 * @param stored whether the values are stored data, and not messages
 */
record MessageFlow(
        ApiVersion writer, ApiVersion reader, Side readBy, VersionRules rules, boolean mayBeSmile, boolean stored) {
    /** A place in a value, its type under each version, and the change to blame for a break there. */
    record TypedPlace(Change change, Type written, Type read, boolean sameType) {
        // A record's generated methods are slow in a short run, and the graph looks up every place.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof TypedPlace that
                    && sameType == that.sameType
                    && change.equals(that.change)
                    && written.equals(that.written)
                    && read.equals(that.read);
        }

        @Override
        public int hashCode() {
            return change.hashCode();
        }
    }

    /** Values that a change may break, the smallest first. They are built on demand. */
    record Candidates(Change change, Supplier<Stream<Node>> values) {}

    MessageFlow(ApiVersion writer, ApiVersion reader, Side readBy) {
        this(
                writer,
                reader,
                readBy,
                new VersionRules(writer.ir(), reader.readIr(), readBy, reader.isOld()),
                false,
                false);
    }

    MessageFlow withSmile() {
        return new MessageFlow(writer, reader, readBy, rules, true, stored);
    }

    MessageFlow ofStoredData() {
        return new MessageFlow(writer, reader, readBy, rules, mayBeSmile, true);
    }

    /** Whether the oracle finds a break of this value at the place or below it, in any encoding. */
    boolean breaks(TypedPlace at, Node json, Location place) {
        List<Location> places = List.of(place);
        // Smile differs from JSON only in scalars, and each scalar in a value is compared separately.
        boolean inSmile = mayBeSmile && !json.is(Node.Kind.OBJECT) && !json.is(Node.Kind.ARRAY);
        return nearest(rules.value(at.written(), at.read(), json, Location.VALUE), places) != null
                || (inSmile && nearest(rules.valueInSmile(at.written(), at.read(), json), places) != null);
    }

    Change changed(String noun, String subject, String written, String read) {
        return writer.isOld() ? Change.of(noun, subject, written, read) : Change.of(noun, subject, read, written);
    }

    private Change changedType(String noun, String subject, Type written, Type read) {
        return writer.isOld()
                ? Change.ofType(noun, subject, written, read)
                : Change.ofType(noun, subject, read, written);
    }

    TypedPlace place(String noun, String subject, Type written, Type read) {
        return place(changedType(noun, subject, written, read), written, read);
    }

    /** If both versions use the same named type here, a break is blamed on that type and not on each place that uses it. */
    TypedPlace place(Change change, Type written, Type read) {
        TypedPlace at = new TypedPlace(change, written, read, false);
        while (at.written() instanceof Type.Reference from
                && at.read() instanceof Type.Reference to
                && isSameOrRenamed(from.name(), to.name())) {
            writer.markCompared(from.name());
            reader.markCompared(to.name());
            Type left = requireNonNull(writer.ir().unwrap(from));
            Type right = requireNonNull(reader.ir().unwrap(to));
            String name = writer.isOld() ? writer.name(from.name()) : reader.name(to.name());
            if (!(left instanceof Type.Alias alias && right instanceof Type.Alias other)) {
                Change own = changed("type", name, kind(left), kind(right));
                return new TypedPlace(own, from, to, !(left instanceof Type.Alias || right instanceof Type.Alias));
            }
            at = new TypedPlace(
                    changedType("type", name, alias.target(), other.target()), alias.target(), other.target(), false);
        }
        return at;
    }

    TypedPlace present(TypedPlace at) {
        return writer.ir().isOptional(at.written()) || reader.ir().isOptional(at.read())
                ? place(at.change(), writer.withoutOptional(at.written()), reader.withoutOptional(at.read()))
                : at;
    }

    /** Whether the writer may leave the value out although the reader requires it. */
    boolean mayBeAbsentButRequired(TypedPlace at) {
        return !reader.ir().isOptional(at.read())
                && (writer.ir().isOptional(at.written())
                        || (writer.ir().isCollection(at.written())
                                && !reader.ir().isCollection(at.read())));
    }

    /** For a field, a variant or an enum value that only one version has. */
    Change member(TypedPlace at, ApiVersion in, String noun, String name) {
        Change change = at.sameType() ? Change.only(in, noun, at.change().subject() + "." + name) : at.change();
        Type owner = in.ir().resolve(in == writer ? at.written() : at.read());
        if (!(in.isOld() && owner instanceof Type.Named named && in.ir().isDeprecated(named.name(), name))) {
            return change;
        }
        return change.with(
                canBeAvoided(in.ir(), owner, name)
                        ? Change.Stability.DEPRECATED
                        : Change.Stability.DEPRECATED_BUT_NEEDED);
    }

    /** A client cannot avoid a required field, and it sends a collection even when the collection is empty. */
    private boolean canBeAvoided(Ir old, Type owner, String name) {
        if (stored || !(owner instanceof Type.ObjectType)) {
            return true;
        }
        Type field = requireNonNull(Places.type(old, owner, Location.VALUE.member(name)));
        return old.isOptional(field) || (readBy == Side.CLIENT && old.isCollection(field));
    }

    /** Maps the reader's name for each renamed member to the writer's name. */
    Map<String, String> renames(TypedPlace at) {
        return rules.renames(at.written(), at.read());
    }

    /** The values to try for a scalar, or for a value that the reader expects to be of another kind. */
    List<Candidates> scalarCandidates(TypedPlace at) {
        Type written = writer.ir().resolve(at.written());
        Type read = reader.readIr().resolve(at.read());
        TypeName external = writer.externalClass(at.written());
        if (external != null && external.equals(reader.externalClass(at.read()))) {
            // The class decides what is on the wire. Its base type is only a hint for other languages.
            return List.of();
        } else if (written instanceof Type.EnumType names && read instanceof Type.EnumType known) {
            Map<String, String> renames = renames(at);
            return Stream.concat(
                            renames.entrySet().stream()
                                    .map(rename -> enumValue(at, reader, rename.getKey(), rename.getValue())),
                            names.values().stream()
                                    .filter(name -> !known.declared().contains(name) && !renames.containsValue(name))
                                    .map(name -> enumValue(at, writer, name, name)))
                    .toList();
        }
        return written instanceof Type.Primitive
                        && written.equals(read)
                        && (writer.jdkSample(at.written()) == null
                                || Objects.equals(writer.jdkSample(at.written()), reader.jdkSample(at.read())))
                ? List.of()
                : List.of(new Candidates(at.change(), () -> writer.values(at.written())));
    }

    private Candidates enumValue(TypedPlace at, ApiVersion in, String name, String sent) {
        return new Candidates(member(at, in, "enum value", name), () -> Stream.of(Node.string(sent)));
    }

    /** The violation that is at one of the places, or else nearest below one. */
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

    static String kind(Type definition) {
        return definition instanceof Type.Alias alias
                ? alias.target().spelling()
                : definition instanceof Type.EnumType
                        ? "enum"
                        : definition instanceof Type.UnionType ? "union" : "object";
    }
}
