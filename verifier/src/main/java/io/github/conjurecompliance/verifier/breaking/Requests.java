package io.github.conjurecompliance.verifier.breaking;

import io.github.conjurecompliance.verifier.model.CaseCall;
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
final class Requests {
    private static final List<Location> IN_BODY = List.of(Location.VALUE, Location.BODY, Location.CONTENT_TYPE);

    private final Flow flow;
    private final Version client;
    private final TypeGraph graph;

    Requests(Flow flow) {
        this.flow = flow;
        this.client = flow.writer();
        this.graph = new TypeGraph(flow);
    }

    /** The smallest call, with these values in place of its own. */
    Request request(Endpoint called, Map<String, Value> given) {
        Map<String, Value> values = new HashMap<>(given);
        called.arguments()
                .forEach(argument ->
                        values.computeIfAbsent(argument.name(), name -> client.smallestValue(argument.type())));
        return RequestWriter.write(client.ir(), called, new Arguments(values, CaseCall.TOKEN));
    }

    /** {@code name} is what changes call the endpoint. */
    List<Found> of(String name, Endpoint called, Endpoint served) {
        return new Call(name, called, served).compare();
    }

    private final class Call {
        private final String name;
        private final Endpoint called;
        private final Endpoint served;
        private final List<Found> found = new ArrayList<>();

        Call(String name, Endpoint called, Endpoint served) {
            this.name = name;
            this.called = called;
            this.served = served;
        }

        List<Found> compare() {
            Endpoint.Auth auth = served.auth();
            if (auth != null && !auth.equals(called.auth())) {
                plainCall(flow.changed("auth of", name, spell(called.auth()), spell(auth)), List.of(Location.of(auth)));
            }
            for (Endpoint.Argument sent : called.arguments()) {
                Endpoint.Argument read = VersionRules.counterpart(called, sent, served);
                Endpoint.Argument moved = VersionRules.moved(called, sent, served);
                if (moved != null || read == null) {
                    suspect(
                            moved != null
                                    ? move(sent, moved)
                                    : Change.only(client, "argument", name + "." + sent.name()),
                            sent,
                            places(sent),
                            () -> present(sent));
                }
                if (read != null) {
                    Flow.Slot slot = flow.slot(
                            "argument", name + "." + (client.isOld() ? sent : read).name(), sent.type(), read.type());
                    both(
                            sent,
                            read,
                            moved == null ? slot : new Flow.Slot(move(sent, moved), sent.type(), read.type(), false));
                }
            }
            for (Endpoint.Argument read : served.arguments()) {
                if (VersionRules.counterpart(served, read, called) == null) {
                    Endpoint.Argument moved = VersionRules.moved(served, read, called);
                    plainCall(
                            moved != null
                                    ? move(moved, read)
                                    : Change.only(flow.reader(), "argument", name + "." + read.name()),
                            places(read));
                }
            }
            return found;
        }

        private void both(Endpoint.Argument sent, Endpoint.Argument read, Flow.Slot slot) {
            List<Location> places = places(read);
            if (flow.mayBeMissed(slot)) {
                suspect(slot.change(), sent, places, () -> Stream.of(client.smallest(sent.type())));
            }
            Flow.Slot present = flow.present(slot);
            if (sent.place() != Endpoint.Place.BODY) {
                parameter(sent, places, present);
            } else if (client.ir().isBinary(sent.type()) != flow.reader().ir().isBinary(read.type())) {
                suspect(
                        present.change(),
                        sent,
                        places,
                        () -> Stream.concat(Stream.of(client.smallest(sent.type())), present(sent)));
            } else if (!client.ir().isBinary(sent.type())) {
                graph.from(present)
                        .forEach(reached -> found.add(Found.known(
                                reached.change(),
                                () -> Stream.of(witness(
                                        with(sent, reached.way().get().value()),
                                        List.of(reached.way().get().location(Location.VALUE)))))));
            }
        }

        /** A parameter is a number of texts, so a single value and a list of one are the same. */
        private void parameter(Endpoint.Argument sent, List<Location> places, Flow.Slot slot) {
            Type written = client.ir().resolve(slot.written());
            Type read = flow.reader().ir().resolve(slot.read());
            boolean many = client.ir().isCollection(written);
            Flow.Slot item = !many && !flow.reader().ir().isCollection(read)
                    ? slot
                    : flow.present(
                            flow.slot(slot.change(), item(client, slot.written()), item(flow.reader(), slot.read())));
            for (Flow.Suspect suspect : flow.whole(item)) {
                suspect(suspect.change(), sent, places, () -> suspect.values()
                        .get()
                        .map(value -> many ? Node.array(List.of(value)) : value));
            }
            if (written instanceof Type.ListOf && read instanceof Type.SetOf) {
                suspect(slot.change(), sent, places, () -> client.values(item.written())
                        .limit(1)
                        .map(value -> Node.array(List.of(value, value))));
            } else if (many && !flow.reader().ir().isCollection(read)) {
                suspect(slot.change(), sent, places, () -> client.values(item.written())
                        .map(value -> Node.array(List.of(client.smallest(item.written()), value))));
            }
        }

        private Stream<Node> present(Endpoint.Argument argument) {
            Type type = client.present(argument.type());
            return argument.place() != Endpoint.Place.BODY && client.ir().isCollection(type)
                    ? client.values(client.present(item(client, type))).map(value -> Node.array(List.of(value)))
                    : client.values(type);
        }

        private void plainCall(Change change, List<Location> places) {
            Found.ifAny(change, () -> Stream.of(witness(request(called, Map.of()), places)))
                    .forEach(found::add);
        }

        private void suspect(
                Change change, Endpoint.Argument sent, List<Location> places, Supplier<Stream<Node>> values) {
            Found.ifAny(change, () -> values.get().map(value -> witness(with(sent, value), places)))
                    .forEach(found::add);
        }

        private Request with(Endpoint.Argument argument, Node json) {
            boolean absent = json.is(Node.Kind.NULL);
            if (argument.place() == Endpoint.Place.BODY
                    && (absent || !client.ir().isBinary(argument.type()))) {
                // As it is spelled, since a key that is left out may be the point. An absent binary is told by its
                // media type.
                Request plain = request(called, Map.of(argument.name(), Value.ABSENT));
                return plain.with(
                        plain.headers().with("Content-Type", MediaTypes.JSON),
                        Bytes.utf8(absent ? "" : json.toString()));
            }
            Value value = Json.read(client.ir(), argument.type(), json, new Violations());
            return request(called, value == null ? Map.of() : Map.of(argument.name(), value));
        }

        private Found.@Nullable Witness witness(Request request, List<Location> places) {
            return request.headers().lines().stream().allMatch(Headers.Header::isPortable)
                    ? Found.witness(request, null, flow.rules().request(called, served, request), places)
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

    private static Type item(Version version, Type type) {
        return version.ir().isCollection(type)
                ? version.ir().parts(version.ir().resolve(type)).get(0)
                : type;
    }

    private static List<Location> places(Endpoint.Argument argument) {
        return argument.place() == Endpoint.Place.BODY ? IN_BODY : List.of(Location.of(argument));
    }

    private static String spell(Endpoint.@Nullable Auth auth) {
        return auth == null ? "none" : auth.cookieName() == null ? "header" : "cookie " + auth.cookieName();
    }
}
