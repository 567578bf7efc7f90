package io.github.conjurecompliance.verifier.breaking;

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
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A writer's type and the reader's type at the same place: what breaks between them, and the pairs that they hold. */
final class TypePair {
    /** A step down into a value, and how to make the smallest value that has another there. */
    record Step(UnaryOperator<Location> down, UnaryOperator<Node> wrap) {
        static final Step HERE = new Step(place -> place, value -> value);
    }

    record Part(Step step, Flow.Slot slot) {}

    /** {@code value} goes below the step. It is null where the pair's smallest value is too large to try. */
    record Difference(Change change, Step step, @Nullable Node value) {}

    final List<Difference> differences = new ArrayList<>(0);
    final List<Part> parts = new ArrayList<>();

    private final Flow flow;
    private final Version writer;
    private final Flow.Slot slot;
    private final Type read;

    /** The slot's value is present, and the writer has one. */
    TypePair(Flow flow, Flow.Slot slot) {
        this.flow = flow;
        this.writer = flow.writer();
        this.slot = slot;
        this.read = flow.reader().ir().resolve(slot.read());
        Type written = writer.ir().resolve(slot.written());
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
            otherKind(written);
        } else {
            flow.whole(slot).forEach(suspect -> suspect(Step.HERE, suspect));
        }
    }

    private void array(Type written) {
        Type item = writer.ir().parts(written).get(0);
        part(
                new Step(place -> place.element(0), value -> Node.array(List.of(value))),
                flow.slot(slot.change(), item, flow.reader().ir().parts(read).get(0)));
        if (written instanceof Type.ListOf && read instanceof Type.SetOf && writer.hasValue(item)) {
            suspect(
                    new Step(place -> place.element(1), value -> Node.array(List.of(value, value))),
                    slot.change(),
                    () -> writer.smallest(item));
        }
    }

    private void map(Type.MapOf written, Type.MapOf other) {
        if (!writer.hasValue(written.key()) || !writer.hasValue(written.value())) {
            return;
        }
        for (Flow.Suspect keys : flow.whole(flow.slot(slot.change(), written.key(), other.key()))) {
            first(keys.change(), () -> keys.values()
                    .get()
                    .map(key -> new Difference(
                            keys.change(),
                            new Step(place -> place.key(key.text()), value -> Node.of(key.text(), value)),
                            writer.smallest(written.value()))));
        }
        String key = writer.smallest(written.key()).text();
        part(
                new Step(place -> place.member(key), value -> Node.of(key, value)),
                flow.slot(slot.change(), written.value(), other.value()));
    }

    private void members(List<Type.Field> written, List<Type.Field> others, String noun) {
        Map<String, Type> unmatched = new LinkedHashMap<>();
        others.forEach(field -> unmatched.put(field.name(), field.type()));
        for (Type.Field field : written) {
            Type other = unmatched.remove(field.name());
            if (other != null) {
                part(
                        member(field.name()),
                        slot.sameType()
                                ? flow.slot(noun, slot.change().subject() + "." + field.name(), field.type(), other)
                                : flow.slot(slot.change(), field.type(), other));
            } else if (writer.hasValue(field.type())) {
                suspect(
                        member(field.name()),
                        flow.member(slot, writer, noun, field.name()),
                        () -> filled(field.type()));
            }
        }
        for (String name : read instanceof Type.ObjectType ? unmatched.keySet() : Set.<String>of()) {
            suspect(
                    new Step(place -> place.member(name), unused -> writer.smallest(slot.written())),
                    flow.member(slot, flow.reader(), noun, name),
                    () -> Node.NULL);
        }
    }

    /** Objects, unions and maps are all JSON objects, so one can be read as another. */
    private void otherKind(Type written) {
        List<Type.Field> members = (written instanceof Type.ObjectType object
                        ? object.fields()
                        : written instanceof Type.UnionType union ? union.variants() : List.<Type.Field>of())
                .stream().filter(field -> writer.hasValue(field.type())).toList();
        suspect(Step.HERE, new Flow.Suspect(slot.change(), () -> Stream.of(
                        Stream.of(
                                writer.smallest(slot.written()),
                                writer.smallest(slot.written()).with("type", Smallest.UNKNOWN_NAME)),
                        members.stream()
                                .map(field -> member(field.name()).wrap().apply(filled(field.type()))),
                        written instanceof Type.MapOf map && writer.hasValue(map.value())
                                ? writer.values(map.key()).map(key -> Node.of(key.text(), filled(map.value())))
                                : Stream.<Node>empty())
                .flatMap(values -> values)));
        for (Type.Field field : read instanceof Type.UnionType ? List.<Type.Field>of() : members) {
            Type other = Places.type(flow.reader().ir(), read, Location.VALUE.member(field.name()));
            if (other != null) {
                part(member(field.name()), flow.slot(slot.change(), field.type(), other));
            }
        }
    }

    private Step member(String name) {
        boolean variant = writer.ir().resolve(slot.written()) instanceof Type.UnionType;
        return new Step(
                place -> place.member(name),
                value -> variant
                        ? Node.of("type", name).with(name, value)
                        // An object reads null and a missing key alike, and only the second is right for a collection.
                        : writer.smallest(slot.written())
                                .with(name, value.is(Node.Kind.NULL) && declares(name) ? null : value));
    }

    private boolean declares(String name) {
        return read instanceof Type.ObjectType object
                && object.fields().stream().anyMatch(field -> field.name().equals(name));
    }

    private Node filled(Type type) {
        return writer.smallest(writer.hasValue(writer.present(type)) ? writer.present(type) : type);
    }

    private void part(Step step, Flow.Slot below) {
        if (flow.mayBeMissed(below)) {
            suspect(step, below.change(), () -> Node.NULL);
        }
        Flow.Slot present = flow.present(below);
        if (writer.hasValue(present.written())) {
            parts.add(new Part(step, present));
        }
    }

    private void suspect(Step step, Change change, Supplier<Node> value) {
        suspect(step, new Flow.Suspect(change, () -> Stream.of(value.get())));
    }

    private void suspect(Step step, Flow.Suspect suspect) {
        first(
                suspect.change(),
                () -> suspect.values().get().map(value -> new Difference(suspect.change(), step, value)));
    }

    /** Keeps the first that the oracle confirms. A change that breaks nothing costs no endpoint a message. */
    private void first(Change change, Supplier<Stream<Difference>> candidates) {
        try {
            candidates.get().filter(this::breaks).findFirst().ifPresent(differences::add);
        } catch (Version.TooLargeException e) {
            differences.add(new Difference(change, Step.HERE, null));
        }
    }

    private boolean breaks(Difference candidate) {
        Node json = candidate.step().wrap().apply(requireNonNull(candidate.value()));
        return Flow.nearest(
                        flow.rules().value(slot.written(), slot.read(), json, Location.VALUE),
                        List.of(candidate.step().down().apply(Location.VALUE)))
                != null;
    }

    private static boolean isArray(Type type) {
        return type instanceof Type.ListOf || type instanceof Type.SetOf;
    }

    private static boolean isKeyed(Type type) {
        return type instanceof Type.MapOf || type instanceof Type.ObjectType || type instanceof Type.UnionType;
    }
}
