package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.MediaTypes;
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
final class ResponseComparison {
    private static final List<Location> IN_RESULT =
            List.of(Location.VALUE, Location.BODY, Location.CONTENT_TYPE, Location.STATUS);
    private static final String INSTANCE_ID = "01234567-89ab-4def-8123-456789abcdef";

    /** A client accepts an unknown error, so a new name is a break only if an old error was renamed to it. */
    private static final List<BiPredicate<ErrorType, ErrorType>> MATCH_RULES = List.of(
            (one, other) -> one.wireName().equals(other.wireName()),
            (one, other) -> one.name().name().equals(other.name().name()),
            (one, other) -> one.code() == other.code() && parameters(one).equals(parameters(other)),
            (one, other) ->
                    one.code() == other.code() && (hasAllParametersOf(one, other) || hasAllParametersOf(other, one)));

    private final MessageFlow flow;
    private final ApiVersion server;
    private final TypeGraph resultTypes;
    private final TypeGraph errorTypes;

    /** The breaks of each error, by its name. Each takes the request that the error answers in the example. */
    private final Map<TypeName, List<Function<Supplier<Request>, DetectedBreak>>> errors = new LinkedHashMap<>();

    /** Maps the client's name for each error to the server's name. */
    private final Map<TypeName, TypeName> thrownAs = new HashMap<>();

    private final Set<TypeName> thrownByAnyEndpoint;

    ResponseComparison(MessageFlow flow) {
        this.flow = flow;
        this.server = flow.writer();
        this.resultTypes = new TypeGraph(flow.withSmile());
        this.errorTypes = new TypeGraph(flow);
        List<ErrorType> sent = new ArrayList<>(server.ir().errors());
        List<ErrorType> unmatched = new ArrayList<>(flow.reader().ir().errors());
        for (BiPredicate<ErrorType, ErrorType> rule : MATCH_RULES) {
            for (Iterator<ErrorType> each = sent.iterator(); each.hasNext(); ) {
                ErrorType thrown = each.next();
                unmatched.stream()
                        .filter(known -> rule.test(thrown, known))
                        .findFirst()
                        .ifPresent(known -> {
                            each.remove();
                            unmatched.remove(known);
                            compare(thrown, known);
                        });
            }
        }
        // Most IRs do not say which endpoints throw an error. It is limited to some endpoints only if both versions say
        // so.
        Set<TypeName> declared = new HashSet<>();
        flow.reader().ir().endpoints().stream().flatMap(this::expected).forEach(declared::add);
        declared.retainAll(server.ir().endpoints().stream()
                .flatMap(endpoint -> endpoint.errors().stream())
                .collect(Collectors.toSet()));
        this.thrownByAnyEndpoint = new LinkedHashSet<>(errors.keySet());
        thrownByAnyEndpoint.removeAll(declared);
    }

    /** {@code name} is the endpoint's name in ids, and {@code request} is the request to show in an example. */
    List<DetectedBreak> of(String name, Endpoint called, Endpoint served, Supplier<Request> request) {
        List<DetectedBreak> found = new ArrayList<>();
        Type written = served.returns();
        Type read = called.returns();
        MessageFlow.TypedPlace at =
                written == null || read == null ? null : flow.place("result of", name, written, read);
        BiFunction<Node, List<Location>, Stream<@Nullable Counterexample>> examples =
                (json, places) -> responses(written, json)
                        .map(response -> Counterexample.of(
                                request.get(), response, flow.rules().result(served, called, response), places));
        Change change = at != null ? at.change() : flow.changed("result of", name, describe(written), describe(read));
        if (at == null ? written == null && read != null : flow.mayBeAbsentButRequired(at)) {
            DetectedBreak.ifAny(change, () -> examples.apply(Node.NULL, IN_RESULT))
                    .forEach(found::add);
        }
        if (written != null
                && server.ir().isBinary(written) != flow.reader().ir().isBinary(read)) {
            DetectedBreak.ifAny(at == null ? change : flow.present(at).change(), () -> server.values(
                                    server.withoutOptional(written))
                            .limit(1)
                            .flatMap(json -> examples.apply(json, IN_RESULT)))
                    .forEach(found::add);
        } else if (at != null && !server.ir().isBinary(written)) {
            resultTypes
                    .from(flow.present(at))
                    .forEach(reached -> found.add(DetectedBreak.known(
                            reached.change(),
                            () -> examples.apply(
                                    reached.path().get().value(),
                                    List.of(reached.path().get().location(Location.VALUE))))));
        }
        Stream.of(served.errors().stream(), expected(called), thrownByAnyEndpoint.stream())
                .flatMap(names -> names)
                .distinct()
                .flatMap(error -> errors.getOrDefault(error, List.of()).stream())
                .forEach(answer -> found.add(answer.apply(request)));
        return found;
    }

    @Nullable
    TypeName thrownAs(TypeName known) {
        return thrownAs.get(known);
    }

    /** The responses that carry a result. JSON is first, since it is easier to read. */
    private Stream<Response> responses(@Nullable Type written, Node json) {
        if (written == null || json.is(Node.Kind.NULL)) {
            return Stream.of(Response.NO_CONTENT);
        } else if (server.ir().isBinary(written)) {
            return Stream.of(ResponseWriter.write(server.smallestValue(Type.Primitive.BINARY)));
        }
        return Stream.<Supplier<Response>>of(
                        () -> Response.json(200, json),
                        () -> Response.of(200, MediaTypes.SMILE, Smile.fromJson(server.ir(), written, json)))
                .map(Supplier::get);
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
        errorTypes
                .from(new MessageFlow.TypedPlace(identity, thrown.asObject(), known.asObject(), true))
                .forEach(reached -> add(
                        thrown,
                        known,
                        reached.change(),
                        () -> reached.path().get().value(),
                        () -> reached.path().get().location(ConjureError.PARAMETERS)));
    }

    private void add(
            ErrorType thrown, ErrorType known, Change change, Supplier<Node> parameters, Supplier<Location> place) {
        errors.computeIfAbsent(thrown.name(), unused -> new ArrayList<>())
                .add(request -> DetectedBreak.known(change, () -> {
                    Response response = ResponseWriter.write(
                            new ConjureError(thrown.code().name(), thrown.wireName(), INSTANCE_ID, parameters.get()));
                    return Stream.of(Counterexample.of(
                            request.get(),
                            response,
                            flow.rules().error(thrown, known, response),
                            List.of(place.get())));
                }));
    }

    /** The error's name and code, leaving out whichever is the same in the other error. */
    static String identity(ErrorType error, ErrorType other) {
        return ((error.wireName().equals(other.wireName()) ? "" : error.wireName())
                        + (error.code() == other.code() ? "" : " " + error.code()))
                .strip();
    }

    private static boolean hasAllParametersOf(ErrorType one, ErrorType other) {
        return !other.parameters().isEmpty() && parameters(one).containsAll(parameters(other));
    }

    private static Set<String> parameters(ErrorType error) {
        return error.parameters().stream().map(Type.Field::name).collect(Collectors.toSet());
    }

    static String describe(@Nullable Type result) {
        return result == null ? "void" : result.spelling();
    }
}
