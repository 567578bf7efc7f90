package io.github.conjurecompliance.verifier.breaking;

import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What breaks in the results and errors that a server of one version returns to a client of the other. */
final class Responses {
    private static final List<Location> IN_RESULT =
            List.of(Location.VALUE, Location.BODY, Location.CONTENT_TYPE, Location.STATUS);
    private static final String INSTANCE_ID = "01234567-89ab-4def-8123-456789abcdef";

    /** A client takes an error that it does not know, so a new name is a break only if it is an old error's. */
    private static final List<BiPredicate<ErrorType, ErrorType>> LIKENESS = List.of(
            (one, other) -> one.wireName().equals(other.wireName()),
            (one, other) -> one.name().name().equals(other.name().name()),
            (one, other) -> one.code() == other.code() && parameters(one).equals(parameters(other)),
            (one, other) -> one.code() == other.code() && (holds(one, other) || holds(other, one)));

    private final Flow flow;
    private final Version server;
    private final TypeGraph graph;

    /** For each error that breaks, by its name, what breaks given the request that it answers. */
    private final Map<TypeName, List<Function<Supplier<Request>, Found>>> errors = new LinkedHashMap<>();

    /** The server's name of each error, by the client's. */
    private final Map<TypeName, TypeName> thrownAs = new HashMap<>();

    private final Set<TypeName> ofAnyEndpoint;

    Responses(Flow flow) {
        this.flow = flow;
        this.server = flow.writer();
        this.graph = new TypeGraph(flow);
        List<ErrorType> sent = new ArrayList<>(server.ir().errors());
        List<ErrorType> unmatched = new ArrayList<>(flow.reader().ir().errors());
        for (BiPredicate<ErrorType, ErrorType> fits : LIKENESS) {
            for (Iterator<ErrorType> each = sent.iterator(); each.hasNext(); ) {
                ErrorType thrown = each.next();
                unmatched.stream()
                        .filter(known -> fits.test(thrown, known))
                        .findFirst()
                        .ifPresent(known -> {
                            each.remove();
                            unmatched.remove(known);
                            compare(thrown, known);
                        });
            }
        }
        // Most IRs do not say which endpoint throws an error, and one that starts to may name only some.
        Set<TypeName> declared = new HashSet<>();
        flow.reader().ir().endpoints().stream().flatMap(this::expected).forEach(declared::add);
        declared.retainAll(server.ir().endpoints().stream()
                .flatMap(endpoint -> endpoint.errors().stream())
                .collect(Collectors.toSet()));
        this.ofAnyEndpoint = new LinkedHashSet<>(errors.keySet());
        ofAnyEndpoint.removeAll(declared);
    }

    /** {@code name} is what changes call the endpoint, and {@code request} is what a witness answers. */
    List<Found> of(String name, Endpoint called, Endpoint served, Supplier<Request> request) {
        List<Found> found = new ArrayList<>();
        Type written = served.returns();
        Type read = called.returns();
        Flow.Slot slot = written == null || read == null ? null : flow.slot("result of", name, written, read);
        BiFunction<Node, List<Location>, Found.@Nullable Witness> witness = (json, places) -> {
            Response response = json.is(Node.Kind.NULL)
                    ? Response.NO_CONTENT
                    : server.ir().isBinary(written)
                            ? ResponseWriter.write(server.smallestValue(Type.Primitive.BINARY))
                            : Response.json(200, json);
            return Found.witness(request.get(), response, flow.rules().result(served, called, response), places);
        };
        Change change = slot != null ? slot.change() : flow.changed("result of", name, spell(written), spell(read));
        if (slot == null ? written == null && read != null : flow.mayBeMissed(slot)) {
            Found.ifAny(change, () -> Stream.of(witness.apply(Node.NULL, IN_RESULT)))
                    .forEach(found::add);
        }
        if (written != null
                && server.ir().isBinary(written) != flow.reader().ir().isBinary(read)) {
            Found.ifAny(slot == null ? change : flow.present(slot).change(), () -> server.values(
                                    server.present(written))
                            .limit(1)
                            .map(json -> witness.apply(json, IN_RESULT)))
                    .forEach(found::add);
        } else if (slot != null && !server.ir().isBinary(written)) {
            graph.from(flow.present(slot))
                    .forEach(reached -> found.add(Found.known(
                            reached.change(),
                            () -> Stream.of(witness.apply(
                                    reached.way().get().value(),
                                    List.of(reached.way().get().location(Location.VALUE)))))));
        }
        Stream.of(served.errors().stream(), expected(called), ofAnyEndpoint.stream())
                .flatMap(names -> names)
                .distinct()
                .flatMap(error -> errors.getOrDefault(error, List.of()).stream())
                .forEach(answer -> found.add(answer.apply(request)));
        return found;
    }

    private Stream<TypeName> expected(Endpoint called) {
        return called.errors().stream().flatMap(known -> Stream.ofNullable(thrownAs.get(known)));
    }

    private void compare(ErrorType thrown, ErrorType known) {
        if (!server.hasValue(thrown.asObject())) {
            return;
        }
        thrownAs.put(known.name(), thrown.name());
        String name =
                server.isOld() ? server.name(thrown.name()) : flow.reader().name(known.name());
        Change identity = flow.changed("error", name, identity(thrown, known), identity(known, thrown));
        if (!identity(thrown, known).isEmpty()) {
            add(thrown, known, identity, () -> server.smallest(thrown.asObject()), () -> Location.VALUE);
        }
        graph.from(new Flow.Slot(identity, thrown.asObject(), known.asObject(), true))
                .forEach(reached -> add(
                        thrown,
                        known,
                        reached.change(),
                        () -> reached.way().get().value(),
                        () -> reached.way().get().location(ConjureError.PARAMETERS)));
    }

    private void add(
            ErrorType thrown, ErrorType known, Change change, Supplier<Node> parameters, Supplier<Location> place) {
        errors.computeIfAbsent(thrown.name(), unused -> new ArrayList<>())
                .add(request -> Found.known(change, () -> {
                    Response response = ResponseWriter.write(
                            new ConjureError(thrown.code().name(), thrown.wireName(), INSTANCE_ID, parameters.get()));
                    return Stream.of(Found.witness(
                            request.get(),
                            response,
                            flow.rules().error(thrown, known, response),
                            List.of(place.get())));
                }));
    }

    /** Its name and its code, as far as they differ from the other's. */
    private static String identity(ErrorType error, ErrorType other) {
        return ((error.wireName().equals(other.wireName()) ? "" : error.wireName())
                        + (error.code() == other.code() ? "" : " " + error.code()))
                .strip();
    }

    private static boolean holds(ErrorType one, ErrorType other) {
        return !other.parameters().isEmpty() && parameters(one).containsAll(parameters(other));
    }

    private static Set<String> parameters(ErrorType error) {
        return error.parameters().stream().map(Type.Field::name).collect(Collectors.toSet());
    }

    private static String spell(@Nullable Type result) {
        return result == null ? "void" : result.spelling();
    }
}
