package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Judges a message by another method than the kit's: the reader takes it and writes it out again, and the writer has to get
 * back what it sent. A client must also not miss anything that its own version would have got.
 *
 * @param anyTypeRenames whether a member counts as renamed whatever its new type. If not, it has to keep its type. What the kit
 *     takes for a rename has to lie between the two.
 */
record RoundTrip(Ir writer, Ir reader, boolean oldReader, boolean anyTypeRenames) {
    private static final Set<Rule> HARMLESS = Set.of(Rule.NULL_INSIDE_ANY, Rule.NOT_ACCEPTING, Rule.DUPLICATE_ELEMENT);

    boolean isValid(Endpoint called, Request request) {
        return isValid(RequestReader.read(writer, called, request).violations(), Side.SERVER);
    }

    boolean isValid(Endpoint served, Response response) {
        return isValid(ResponseReader.read(writer, served, response, null).violations(), Side.CLIENT);
    }

    boolean survives(Endpoint called, Endpoint served, Request request) {
        RequestReader.Result read = RequestReader.read(reader, served, request);
        if (!accepts(read.violations(), Side.SERVER)) {
            return false;
        }
        Request again = RequestWriter.write(reader, served, read.arguments());
        Map<String, Value> sent =
                RequestReader.read(writer, called, request).arguments().values();
        Map<String, Value> back = RequestReader.read(
                        writer, called, again.with(again.headers().with("Authorization", "Bearer a"), again.body()))
                .arguments()
                .values();
        return called.arguments().stream()
                .allMatch(argument ->
                        same(sent.get(argument.name()), back.getOrDefault(argument.name(), Value.ABSENT), false));
    }

    boolean survives(Endpoint served, Endpoint called, Response response) {
        ResponseReader.Result sent = ResponseReader.read(writer, served, response, null);
        ResponseReader.Result read = ResponseReader.read(reader, called, response, null);
        if (sent.error() != null) {
            return reader.error(sent.error().name()).stream()
                    .allMatch(known -> known.code().name().equals(sent.error().code())
                            && survives(
                                    writer.error(known.wireName()).orElseThrow().asObject(),
                                    known.asObject(),
                                    sent.error().parameters()));
        } else if (!accepts(read.violations(), Side.CLIENT)) {
            return false;
        } else if (served.returns() == null) {
            return called.returns() == null || !oldReader;
        } else if (response.isSmile()) {
            return survives(served, called, Response.json(200, Json.tree(sent.value())));
        } else if (called.returns() == null || response.status() == 204 || writer.isBinary(served.returns())) {
            return called.returns() == null || same(sent.value(), read.value(), true);
        }
        boolean onlyFields = onlyFields(read.violations(), place -> Places.typeInResponse(writer, served, place));
        return comesBack(served.returns(), sent.value(), read.value(), onlyFields)
                && !misses(served.returns(), called.returns(), Json.tree(sent.value()));
    }

    /** The response, and the same result in Smile if a server may send that. */
    Stream<Response> inBothEncodings(Endpoint served, Response response) {
        Value result = ResponseReader.read(writer, served, response, null).value();
        return result == null
                        || response.status() != 200
                        || served.returns() == null
                        || writer.isBinary(served.returns())
                ? Stream.of(response)
                : Stream.of(response, Response.of(200, MediaTypes.SMILE, Smile.write(result, Set.of())));
    }

    /** Whether the client waits for a name that the server's version does not have. */
    private boolean misses(Type written, Type read, Node json) {
        if (written == null || read == null || json.is(Node.Kind.NULL)) {
            return false;
        }
        Type from = writer.present(written);
        Type to = reader.present(read);
        Map<String, Type> sent = members(from);
        Map<String, Type> known = members(to);
        List<Type> awaited = known.keySet().stream()
                .filter(name -> !sent.containsKey(name))
                .map(known::get)
                .toList();
        Predicate<String> isRenamed = name -> from.getClass() == to.getClass()
                && !known.containsKey(name)
                && sent.containsKey(name)
                && awaited.stream().anyMatch(type -> anyTypeRenames || isSame(sent.get(name), type));
        boolean here = to instanceof Type.EnumType
                ? isRenamed.test(json.text())
                : to instanceof Type.UnionType
                        ? isRenamed.test(json.get("type").text())
                        : to instanceof Type.ObjectType
                                && ((oldReader && !awaited.isEmpty() && !(from instanceof Type.MapOf))
                                        || json.members().stream()
                                                .anyMatch(member -> !isEmpty(sent.get(member.key()), member.value())
                                                        && isRenamed.test(member.key())));
        return here
                || json.items().stream().anyMatch(item -> misses(from, to, Location.VALUE.element(0), item))
                || json.members().stream()
                        .anyMatch(member -> misses(from, to, Location.VALUE.member(member.key()), member.value())
                                || (from instanceof Type.MapOf map
                                        && to instanceof Type.MapOf other
                                        && misses(map.key(), other.key(), Node.string(member.key()))));
    }

    private boolean misses(Type written, Type read, Location step, Node json) {
        return misses(Places.type(writer, written, step), Places.type(reader, read, step), json);
    }

    private boolean isSame(Type written, Type read) {
        return written.equals(read)
                && writer.present(written).equals(reader.present(read))
                && writer.parts(writer.present(written)).stream()
                        .allMatch(part -> writer.present(part).equals(reader.present(part)));
    }

    private boolean isEmpty(Type written, Node json) {
        return written == null || Value.isEmpty(Json.readableParts(writer, written, json));
    }

    private static Map<String, Type> members(Type type) {
        Stream<Type.Field> members = type instanceof Type.EnumType names
                ? names.values().stream().map(name -> new Type.Field(name, Type.Primitive.STRING))
                : type instanceof Type.UnionType union
                        ? union.variants().stream()
                        : type instanceof Type.ObjectType object ? object.fields().stream() : Stream.empty();
        return members.collect(Collectors.toMap(Type.Field::name, Type.Field::type));
    }

    private boolean survives(Type written, Type read, Node json) {
        Violations found = new Violations();
        Value value = Json.read(reader, read, json, found);
        return accepts(found, Side.CLIENT)
                && !misses(written, read, json)
                && onlyFields(found, place -> Places.type(writer, written, place.stepsFrom(Location.VALUE)))
                && comesBack(written, Json.read(writer, written, json, new Violations()), value, true);
    }

    /** A null that is read as an empty map is the same value, though the writer would take the {} for an object. */
    private boolean comesBack(Type written, Value sent, Value read, boolean client) {
        return same(sent, read, false) || same(sent, Json.readableParts(writer, written, Json.tree(read)), client);
    }

    /** Only a field can be new to a client. The entries of a map and the variant of a union have to come back. */
    private boolean onlyFields(Violations found, Function<Location, Type> written) {
        return found.all().stream()
                .filter(each -> each.rule() == Rule.UNKNOWN_FIELD)
                .allMatch(each -> writer.present(written.apply(each.location().parent())) instanceof Type.ObjectType);
    }

    private static boolean isValid(Violations found, Side side) {
        return found.duty(side).accepts() && found.worstWritten(Set.of(Check.CONTENT_TYPE), Set.of()) == null;
    }

    private static boolean accepts(Violations found, Side side) {
        return found.all().stream()
                .allMatch(each ->
                        HARMLESS.contains(each.rule()) || each.rule().duty(side).accepts());
    }

    /** A client drops the fields that it does not know. */
    private static boolean same(Value sent, Value back, boolean client) {
        if (Value.isEmpty(sent) || Value.isEmpty(back)) {
            return Value.isEmpty(sent) && Value.isEmpty(back);
        } else if (sent instanceof Value.Fields left && back instanceof Value.Fields right) {
            return left.fields().keySet().stream()
                    .allMatch(name -> (client && Value.isEmpty(right.fields().get(name)))
                            || same(left.fields().get(name), right.fields().get(name), client));
        } else if (sent instanceof Value.SetOf left && back instanceof Value.SetOf right) {
            return left.items().stream()
                    .allMatch(item -> right.items().stream().anyMatch(other -> same(item, other, client)));
        } else if (sent instanceof Value.MapOf left && back instanceof Value.MapOf right) {
            return left.entries().keySet().stream()
                    .allMatch(key ->
                            same(left.entries().get(key), right.entries().getOrDefault(key, Value.ABSENT), client));
        } else if (sent instanceof Value.ListOf left && back instanceof Value.ListOf right) {
            return left.items().size() == right.items().size()
                    && IntStream.range(0, left.items().size())
                            .allMatch(
                                    i -> same(left.items().get(i), right.items().get(i), client));
        }
        if (sent instanceof Value.Variant left && back instanceof Value.Variant right) {
            return left.name().equals(right.name()) && same(left.value(), right.value(), client);
        }
        return sent.equals(back);
    }
}
