package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.resource.EndpointPaths;
import io.github.conjurecompliance.verifier.resource.Words;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares what a client has written with what it reads back. Values are matched by name and type, and only where that is sure. */
final class StoredValues {
    /** A server sets these itself, whatever it is sent. */
    private static final Pattern SERVERS_OWN =
            Pattern.compile("(id|rid|uuid|(created|updated|modified|last|owner|author).*|password.*|secret.*)");

    /** A value that was sent under this name. */
    record Written(String name, Type type, Value value) {}

    record Difference(String place, Value expected, Value actual) {}

    private final Api api;
    private final Ir ir;

    StoredValues(Api api) {
        this.api = api;
        this.ir = api.ir;
    }

    /** The values of a write, under the names that they could have in its resource. */
    List<Written> writtenBy(Call call) {
        Endpoint endpoint = call.endpoint();
        Map<String, Value> arguments = call.arguments();
        List<Written> written = new ArrayList<>();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Value value = arguments.get(argument.name());
            if (value == null
                    || argument.doNotLog()
                    || argument.place() == Endpoint.Place.PATH
                    || argument.place() == Endpoint.Place.HEADER) {
                continue;
            }
            written.add(new Written(argument.name(), argument.type(), value));
            List<Written> fields = fields(argument.type(), value);
            written.addAll(fields);
            // A request may wrap the resource, as in {"order": {...}}.
            fields.stream()
                    .filter(field -> Words.noun(field.name()).equals(EndpointPaths.noun(endpoint)))
                    .forEach(field -> written.addAll(fields(field.type(), field.value())));
        }
        // An endpoint such as PUT /orders/{id}/address writes only the part that it is named after.
        boolean isAboutPart = api.operations.isChange(endpoint) && !api.operations.isAboutWhole(endpoint);
        String words = " "
                + Words.noun(endpoint.name() + " " + EndpointPaths.of(endpoint).replaceFirst(".*\\}", "")) + " ";
        return written.stream()
                .map(each -> new Written(each.name().replaceFirst("^new(?=[A-Z])", ""), each.type(), each.value()))
                .filter(each -> !isServersOwn(each.name(), api.operations.isChange(endpoint)))
                // A server may keep the names of its resources in one letter case.
                .filter(each -> call.created == null
                        || !(each.value() instanceof Value.Text name)
                        || !name.text().equalsIgnoreCase(Plain.write(call.created.id)))
                .filter(each -> !isAboutPart
                        || words.contains(" " + Words.noun(each.name()) + " ")
                        || words.contains(" " + Words.noun(each.name().replaceFirst("Id$", "")) + " "))
                .toList();
    }

    /** The fields of a resource as it was read. Those that may contain a secret are left out. */
    List<Written> fields(Type type, Value value) {
        return ir.present(type) instanceof Type.ObjectType object && value instanceof Value.Fields fields
                ? object.fields().stream()
                        .filter(field -> !field.doNotLog())
                        .map(field -> new Written(
                                field.name(), field.type(), fields.fields().getOrDefault(field.name(), Value.ABSENT)))
                        .toList()
                : List.of();
    }

    static @Nullable Written named(List<Written> values, String name) {
        return values.stream()
                .filter(each -> Words.joined(each.name()).equals(Words.joined(name)))
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    /** Null if they agree, or cannot be compared. A server may fill in a default for what was absent or empty. */
    @Nullable
    Difference between(Written sent, Written read) {
        Type one = ir.present(sent.type());
        Type other = ir.present(read.type());
        Difference whole = new Difference(read.name(), sent.value(), read.value());
        if (Value.isEmpty(sent.value())) {
            return null;
        } else if (one instanceof Type.ObjectType
                && other instanceof Type.ObjectType
                && read.value() instanceof Value.Fields) {
            List<Written> inRead = fields(other, read.value());
            return within(
                    read.name() + ".",
                    fields(one, sent.value()).stream()
                            .filter(field -> !isServersOwn(field.name(), false))
                            .flatMap(field -> Stream.ofNullable(named(inRead, field.name()))
                                    .flatMap(found -> Stream.ofNullable(between(field, found)))));
        } else if (ir.secretTypes().canContainSecret(sent.type())
                || ir.secretTypes().canContainSecret(read.type())) {
            return null;
        } else if (sent.value() instanceof Value.ListOf left
                && read.value() instanceof Value.ListOf right
                && ir.present(ir.single(one)) instanceof Type.ObjectType
                && ir.present(ir.single(other)) instanceof Type.ObjectType) {
            return left.items().size() != right.items().size()
                    ? whole
                    : within(
                            read.name(),
                            IntStream.range(0, left.items().size())
                                    .boxed()
                                    .flatMap(i -> Stream.ofNullable(between(
                                            new Written(
                                                    "",
                                                    ir.single(one),
                                                    left.items().get(i)),
                                            new Written(
                                                    "[" + i + "]",
                                                    ir.single(other),
                                                    right.items().get(i))))));
        } else if (!one.equals(other)
                && ir.isCollection(one)
                && ir.isCollection(other)
                && ir.parts(one).equals(ir.parts(other))) {
            return elements(sent.value()).equals(elements(read.value())) ? null : whole;
        }
        return one.equals(other) && !sent.value().equals(read.value()) ? whole : null;
    }

    private static @Nullable Difference within(String prefix, Stream<Difference> found) {
        return found.findFirst()
                .map(inner -> new Difference(prefix + inner.place(), inner.expected(), inner.actual()))
                .orElse(null);
    }

    private static Set<Value> elements(Value collection) {
        return Places.parts(collection).stream().map(Places.Part::value).collect(Collectors.toSet());
    }

    private static boolean isServersOwn(String name, boolean isUpdate) {
        String words = String.join(" ", Words.of(name));
        return (SERVERS_OWN.matcher(Words.joined(name)).matches()
                        && !words.equals("last name")
                        && !words.equals("author"))
                || RequestTemplate.isVersion(name)
                || (!isUpdate && Set.of("status", "state").contains(words));
    }
}
