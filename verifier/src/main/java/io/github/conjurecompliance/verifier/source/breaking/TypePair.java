package io.github.conjurecompliance.verifier.source.breaking;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.value.Smallest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares the writer's type with the reader's type at one place. It finds the breaks there, and the pairs of types one level down. */
final class TypePair {
    /** One step into a value. {@code wrap} builds the smallest value that contains a given value at that step. */
    record Step(UnaryOperator<Location> down, UnaryOperator<Node> wrap) {
        static final Step HERE = new Step(place -> place, value -> value);
    }

    record Part(Step step, MessageFlow.TypedPlace at) {}

    /** {@code value} goes below the step. It is null where the pair's smallest value is too large to try. */
    record Difference(Change change, Step step, @Nullable Node value) {}

    final List<Difference> differences = new ArrayList<>(0);
    final List<Part> parts = new ArrayList<>();

    private final MessageFlow flow;
    private final ApiVersion writer;
    private final MessageFlow.TypedPlace at;
    private final Type read;

    /** The value at the place must be present, and the writer's type must have a value. */
    TypePair(MessageFlow flow, MessageFlow.TypedPlace at) {
        this.flow = flow;
        this.writer = flow.writer();
        this.at = at;
        this.read = flow.reader().readIr().resolve(at.read());
        Type written = writer.ir().resolve(at.written());
        if (read == Type.Primitive.ANY) {
            return;
        } else if (isArray(written) && isArray(read)) {
            array(written);
        } else if (written instanceof Type.MapOf map && read instanceof Type.MapOf other) {
            map(map, other);
        } else if (written instanceof Type.ObjectType object && read instanceof Type.ObjectType other) {
            members(object.fields(), other.fields(), writer.defines(object.name()) ? "field" : "error parameter");
        } else if (written instanceof Type.UnionType union && read instanceof Type.UnionType other) {
            members(union.variants(), other.variants(), "variant");
        } else if (isKeyed(written) && isKeyed(read)) {
            differentKinds(written);
        } else {
            flow.scalarCandidates(at).forEach(candidates -> tryValues(Step.HERE, candidates));
        }
    }

    private void array(Type written) {
        Type item = writer.ir().parts(written).get(0);
        part(
                new Step(place -> place.element(0), value -> Node.array(List.of(value))),
                flow.place(at.change(), item, flow.reader().ir().parts(read).get(0)));
        if (written instanceof Type.ListOf && read instanceof Type.SetOf && writer.hasValue(item)) {
            tryValues(
                    new Step(place -> place.element(1), value -> Node.array(List.of(value, value))),
                    at.change(),
                    () -> writer.smallest(item));
        }
    }

    private void map(Type.MapOf written, Type.MapOf other) {
        if (!writer.hasValue(written.key()) || !writer.hasValue(written.value())) {
            return;
        }
        for (MessageFlow.Candidates keys : flow.scalarCandidates(flow.place(at.change(), written.key(), other.key()))) {
            keepFirstBreak(keys.change(), () -> keys.values()
                    .get()
                    .map(key -> new Difference(
                            keys.change(),
                            new Step(place -> place.key(key.text()), value -> Node.of(key.text(), value)),
                            writer.smallest(written.value()))));
        }
        String key = writer.smallest(written.key()).text();
        part(
                new Step(place -> place.member(key), value -> Node.of(key, value)),
                flow.place(at.change(), written.value(), other.value()));
    }

    private void members(List<Type.Field> written, List<Type.Field> others, String noun) {
        Map<String, Type> unmatched = new LinkedHashMap<>();
        others.forEach(field -> unmatched.put(field.name(), field.type()));
        // A rename is blamed on the name that the reader loses, and not on the one that it does not know.
        Map<String, String> renames = hasOnly(unmatched, written) ? Map.of() : flow.renames(at);
        for (Type.Field field : written) {
            Type other = unmatched.remove(field.name());
            if (other != null) {
                part(
                        member(field.name()),
                        at.sameType()
                                ? flow.place(noun, at.change().subject() + "." + field.name(), field.type(), other)
                                : flow.place(at.change(), field.type(), other));
            } else if (writer.hasValue(field.type()) && !renames.containsValue(field.name())) {
                tryValues(
                        member(field.name()),
                        flow.member(at, writer, noun, field.name()),
                        () -> smallestPresent(field.type()));
            }
        }
        for (String name : unmatched.keySet()) {
            Change change = flow.member(at, flow.reader(), noun, name);
            String sentAs = renames.get(name);
            Type.Field renamed = written.stream()
                    .filter(field -> field.name().equals(sentAs) && writer.hasValue(field.type()))
                    .findFirst()
                    .orElse(null);
            if (renamed != null) {
                Step sent = member(renamed.name());
                tryValues(
                        read instanceof Type.ObjectType ? new Step(place -> place.member(name), sent.wrap()) : sent,
                        change,
                        () -> nonEmpty(renamed.type()));
            } else if (read instanceof Type.ObjectType) {
                tryValues(
                        new Step(place -> place.member(name), unused -> writer.smallest(at.written())),
                        change,
                        () -> Node.NULL);
            }
        }
    }

    private static boolean hasOnly(Map<String, Type> byName, List<Type.Field> members) {
        for (Type.Field member : members) {
            if (!byName.containsKey(member.name())) {
                return false;
            }
        }
        return byName.size() == members.size();
    }

    /** Objects, unions and maps are all JSON objects, so one can be read as another. */
    private void differentKinds(Type written) {
        List<Type.Field> members = (written instanceof Type.ObjectType object
                        ? object.fields()
                        : written instanceof Type.UnionType union ? union.variants() : List.<Type.Field>of())
                .stream().filter(field -> writer.hasValue(field.type())).toList();
        tryValues(Step.HERE, new MessageFlow.Candidates(at.change(), () -> Stream.of(
                        Stream.of(
                                writer.smallest(at.written()),
                                writer.smallest(at.written()).with("type", Smallest.UNKNOWN_NAME)),
                        members.stream()
                                .map(field -> member(field.name()).wrap().apply(smallestPresent(field.type()))),
                        written instanceof Type.MapOf map && writer.hasValue(map.value())
                                ? writer.values(map.key()).map(key -> Node.of(key.text(), smallestPresent(map.value())))
                                : Stream.<Node>empty())
                .flatMap(values -> values)));
        for (Type.Field field : read instanceof Type.UnionType ? List.<Type.Field>of() : members) {
            Type other = Places.type(flow.reader().ir(), read, Location.VALUE.member(field.name()));
            if (other != null) {
                part(member(field.name()), flow.place(at.change(), field.type(), other));
            }
        }
    }

    private Step member(String name) {
        boolean variant = writer.ir().resolve(at.written()) instanceof Type.UnionType;
        return new Step(
                place -> place.member(name),
                value -> variant
                        ? Node.of("type", name).with(name, value)
                        // An object reads null and a missing key alike, and only the second is right for a collection.
                        : writer.smallest(at.written())
                                .with(name, value.is(Node.Kind.NULL) && declares(name) ? null : value));
    }

    private boolean declares(String name) {
        return read instanceof Type.ObjectType object
                && object.fields().stream().anyMatch(field -> field.name().equals(name));
    }

    private Node smallestPresent(Type type) {
        return writer.smallest(writer.hasValue(writer.withoutOptional(type)) ? writer.withoutOptional(type) : type);
    }

    /** The smallest value that is not an empty collection, because losing an empty collection changes nothing. */
    private Node nonEmpty(Type declared) {
        Type type = writer.ir().present(declared);
        List<Type> parts = writer.ir().parts(type);
        if (!writer.ir().isCollection(type) || !parts.stream().allMatch(writer::hasValue)) {
            return smallestPresent(declared);
        }
        return type instanceof Type.MapOf map
                ? Node.of(writer.smallest(map.key()).text(), smallestPresent(map.value()))
                : Node.array(List.of(smallestPresent(parts.get(0))));
    }

    private void part(Step step, MessageFlow.TypedPlace below) {
        if (flow.mayBeAbsentButRequired(below)) {
            tryValues(step, below.change(), () -> Node.NULL);
        }
        MessageFlow.TypedPlace present = flow.present(below);
        boolean samePrimitive = present.written() instanceof Type.Primitive primitive && primitive == present.read();
        if (!samePrimitive && writer.hasValue(present.written())) {
            parts.add(new Part(step, present));
        }
    }

    private void tryValues(Step step, Change change, Supplier<Node> value) {
        tryValues(step, new MessageFlow.Candidates(change, () -> Stream.of(value.get())));
    }

    private void tryValues(Step step, MessageFlow.Candidates candidates) {
        keepFirstBreak(
                candidates.change(),
                () -> candidates.values().get().map(value -> new Difference(candidates.change(), step, value)));
    }

    /** Keeps the first candidate that the oracle confirms, so a harmless change is tried once and not for each endpoint. */
    private void keepFirstBreak(Change change, Supplier<Stream<Difference>> candidates) {
        try {
            candidates.get().filter(this::breaks).findFirst().ifPresent(differences::add);
        } catch (ApiVersion.TooLargeException e) {
            differences.add(new Difference(change, Step.HERE, null));
        }
    }

    private boolean breaks(Difference candidate) {
        Node json = candidate.step().wrap().apply(requireNonNull(candidate.value()));
        return flow.breaks(at, json, candidate.step().down().apply(Location.VALUE));
    }

    private static boolean isArray(Type type) {
        return type instanceof Type.ListOf || type instanceof Type.SetOf;
    }

    private static boolean isKeyed(Type type) {
        return type instanceof Type.MapOf || type instanceof Type.ObjectType || type instanceof Type.UnionType;
    }
}
