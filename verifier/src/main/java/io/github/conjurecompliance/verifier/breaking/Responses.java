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
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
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

    private final Flow flow;
    private final Version server;
    private final TypeGraph graph;

    /** For each error that breaks, by its name, what breaks given the request that it answers. */
    private final Map<TypeName, List<Function<Supplier<Request>, Found>>> errors = new LinkedHashMap<>();

    private final Set<TypeName> ofAnyEndpoint;

    Responses(Flow flow) {
        this.flow = flow;
        this.server = flow.writer();
        this.graph = new TypeGraph(flow);
        Map<String, ErrorType> unmatched = new LinkedHashMap<>();
        flow.reader().ir().errors().forEach(known -> unmatched.put(known.wireName(), known));
        Map<String, ErrorType> known = Map.copyOf(unmatched);
        server.ir().errors().forEach(thrown -> unmatched.remove(thrown.wireName()));
        for (ErrorType thrown : server.ir().errors()) {
            Optional.ofNullable(known.get(thrown.wireName()))
                    .or(() -> renamed(thrown, unmatched))
                    .filter(other -> server.hasValue(thrown.asObject()))
                    .ifPresent(other -> compare(thrown, other));
        }
        // Most IRs do not say which endpoint throws an error.
        this.ofAnyEndpoint = new LinkedHashSet<>(errors.keySet());
        server.ir().endpoints().forEach(endpoint -> endpoint.errors().forEach(ofAnyEndpoint::remove));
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
        Stream.concat(served.errors().stream(), ofAnyEndpoint.stream())
                .flatMap(error -> errors.getOrDefault(error, List.of()).stream())
                .forEach(answer -> found.add(answer.apply(request)));
        return found;
    }

    /** A client takes an error that it does not know, so a new name is a break only if it is an old error's. */
    private static Optional<ErrorType> renamed(ErrorType thrown, Map<String, ErrorType> gone) {
        return gone.values().stream()
                .filter(known -> known.name().name().equals(thrown.name().name()))
                .findFirst()
                .or(() -> gone.values().stream()
                        .filter(known -> known.code() == thrown.code()
                                && parameters(known).equals(parameters(thrown)))
                        .findFirst())
                .map(known -> gone.remove(known.wireName()));
    }

    private void compare(ErrorType thrown, ErrorType known) {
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

    private static Set<String> parameters(ErrorType error) {
        return error.parameters().stream().map(Type.Field::name).collect(Collectors.toSet());
    }

    private static String spell(@Nullable Type result) {
        return result == null ? "void" : result.spelling();
    }
}
