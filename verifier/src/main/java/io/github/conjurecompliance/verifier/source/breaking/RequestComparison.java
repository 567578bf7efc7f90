package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.VersionRules;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What breaks in the requests that a client of one version sends to a server of the other. */
final class RequestComparison {
    private static final List<Location> IN_BODY = List.of(Location.VALUE, Location.BODY, Location.CONTENT_TYPE);

    private final MessageFlow flow;
    private final ApiVersion client;
    private final TypeGraph graph;

    RequestComparison(MessageFlow flow) {
        this.flow = flow;
        this.client = flow.writer();
        this.graph = new TypeGraph(flow);
    }

    /** The smallest request that has the given arguments. */
    Request request(Endpoint called, Map<String, Value> given) {
        Map<String, Value> values = new HashMap<>(given);
        called.arguments()
                .forEach(argument ->
                        values.computeIfAbsent(argument.name(), name -> client.smallestValue(argument.type())));
        return RequestWriter.write(client.ir(), called, new Arguments(values, CaseCall.TOKEN));
    }

    /** {@code name} is the endpoint's name in ids. */
    List<DetectedBreak> of(String name, Endpoint called, Endpoint served) {
        return new EndpointPair(name, called, served).compare();
    }

    private final class EndpointPair {
        private final String name;
        private final Endpoint called;
        private final Endpoint served;
        private final List<DetectedBreak> found = new ArrayList<>();

        EndpointPair(String name, Endpoint called, Endpoint served) {
            this.name = name;
            this.called = called;
            this.served = served;
        }

        List<DetectedBreak> compare() {
            Endpoint.Auth auth = served.auth();
            if (auth != null && !auth.equals(called.auth())) {
                trySmallestCall(
                        flow.changed("auth of", name, describe(called.auth()), describe(auth)),
                        List.of(Location.of(auth)));
            }
            for (Endpoint.Argument sent : called.arguments()) {
                Endpoint.Argument read = VersionRules.counterpart(called, sent, served);
                Endpoint.Argument moved = VersionRules.moved(called, sent, served);
                if (moved != null || read == null) {
                    tryValues(
                            moved != null
                                    ? move(sent, moved)
                                    : Change.only(client, "argument", name + "." + sent.name()),
                            sent,
                            places(sent),
                            () -> present(sent));
                }
                if (read != null) {
                    MessageFlow.TypedPlace at = flow.place(
                            "argument", name + "." + (client.isOld() ? sent : read).name(), sent.type(), read.type());
                    compareArgument(
                            sent,
                            read,
                            moved == null
                                    ? at
                                    : new MessageFlow.TypedPlace(move(sent, moved), sent.type(), read.type(), false));
                }
            }
            for (Endpoint.Argument read : served.arguments()) {
                if (VersionRules.counterpart(served, read, called) == null) {
                    Endpoint.Argument moved = VersionRules.moved(served, read, called);
                    trySmallestCall(
                            moved != null
                                    ? move(moved, read)
                                    : Change.only(flow.reader(), "argument", name + "." + read.name()),
                            places(read));
                }
            }
            return found;
        }

        private void compareArgument(Endpoint.Argument sent, Endpoint.Argument read, MessageFlow.TypedPlace at) {
            List<Location> places = places(read);
            if (flow.mayBeAbsentButRequired(at)) {
                tryValues(at.change(), sent, places, () -> Stream.of(client.smallest(sent.type())));
            }
            MessageFlow.TypedPlace present = flow.present(at);
            if (sent.place() != Endpoint.Place.BODY) {
                parameter(sent, places, present);
            } else if (client.ir().isBinary(sent.type()) != flow.reader().ir().isBinary(read.type())) {
                tryValues(
                        present.change(),
                        sent,
                        places,
                        () -> Stream.concat(Stream.of(client.smallest(sent.type())), present(sent)));
            } else if (!client.ir().isBinary(sent.type())) {
                graph.from(present)
                        .forEach(reached -> found.add(DetectedBreak.known(
                                reached.change(),
                                () -> Stream.of(example(
                                        with(sent, reached.path().get().value()),
                                        List.of(reached.path().get().location(Location.VALUE)))))));
            }
        }

        /** On the wire a parameter is zero or more strings, so a single value and a list of one are the same. */
        private void parameter(Endpoint.Argument sent, List<Location> places, MessageFlow.TypedPlace at) {
            Type written = client.ir().resolve(at.written());
            Type read = flow.reader().ir().resolve(at.read());
            boolean many = client.ir().isCollection(written);
            MessageFlow.TypedPlace item = !many && !flow.reader().ir().isCollection(read)
                    ? at
                    : flow.present(flow.place(at.change(), item(client, at.written()), item(flow.reader(), at.read())));
            for (MessageFlow.Candidates candidates : flow.scalarCandidates(item)) {
                tryValues(candidates.change(), sent, places, () -> candidates
                        .values()
                        .get()
                        .map(value -> many ? Node.array(List.of(value)) : value));
            }
            if (written instanceof Type.ListOf && read instanceof Type.SetOf) {
                tryValues(at.change(), sent, places, () -> client.values(item.written())
                        .limit(1)
                        .map(value -> Node.array(List.of(value, value))));
            } else if (many && !flow.reader().ir().isCollection(read)) {
                tryValues(at.change(), sent, places, () -> client.values(item.written())
                        .map(value -> Node.array(List.of(client.smallest(item.written()), value))));
            }
        }

        private Stream<Node> present(Endpoint.Argument argument) {
            Type type = client.withoutOptional(argument.type());
            return argument.place() != Endpoint.Place.BODY && client.ir().isCollection(type)
                    ? client.values(client.withoutOptional(item(client, type))).map(value -> Node.array(List.of(value)))
                    : client.values(type);
        }

        private void trySmallestCall(Change change, List<Location> places) {
            DetectedBreak.ifAny(change, () -> Stream.of(example(request(called, Map.of()), places)))
                    .forEach(found::add);
        }

        private void tryValues(
                Change change, Endpoint.Argument sent, List<Location> places, Supplier<Stream<Node>> values) {
            DetectedBreak.ifAny(change, () -> values.get().map(value -> example(with(sent, value), places)))
                    .forEach(found::add);
        }

        private Request with(Endpoint.Argument argument, Node json) {
            boolean absent = json.is(Node.Kind.NULL);
            if (argument.place() == Endpoint.Place.BODY
                    && (absent || !client.ir().isBinary(argument.type()))) {
                // The JSON is sent unchanged, because a missing key may be the break. An absent binary body is
                // recognised by its media type.
                Request plain = request(called, Map.of(argument.name(), Value.ABSENT));
                return plain.with(
                        plain.headers().with("Content-Type", MediaTypes.JSON),
                        Bytes.utf8(absent ? "" : json.toString()));
            }
            Value value = Json.read(client.ir(), argument.type(), json, new Violations());
            return request(called, value == null ? Map.of() : Map.of(argument.name(), value));
        }

        private @Nullable Counterexample example(Request request, List<Location> places) {
            return request.headers().lines().stream().allMatch(Headers.Header::isPortable)
                    ? Counterexample.of(request, null, flow.rules().request(called, served, request), places)
                    : null;
        }

        private Change move(Endpoint.Argument sent, Endpoint.Argument read) {
            return flow.changed(
                    "argument",
                    name + "." + sent.name(),
                    VersionRules.place(called, sent),
                    VersionRules.place(served, read));
        }
    }

    private static Type item(ApiVersion version, Type type) {
        return version.ir().isCollection(type)
                ? version.ir().parts(version.ir().resolve(type)).get(0)
                : type;
    }

    private static List<Location> places(Endpoint.Argument argument) {
        return argument.place() == Endpoint.Place.BODY ? IN_BODY : List.of(Location.of(argument));
    }

    static String describe(Endpoint.@Nullable Auth auth) {
        return auth == null ? "none" : auth.cookieName() == null ? "header" : "cookie " + auth.cookieName();
    }
}
