package io.github.conjurecompliance.acceptance.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import io.github.conjurecompliance.acceptance.plain.Api.Endpoint;
import io.github.conjurecompliance.acceptance.plain.ExampleServer.Quirk;
import io.github.conjurecompliance.acceptance.plain.Fault.Change;
import io.github.conjurecompliance.acceptance.plain.Place.Role;
import io.github.conjurecompliance.acceptance.plain.Type.Kind;
import io.github.conjurecompliance.adapter.RunningServer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Faults of generators, and faults that show only across requests or below a handler. What a generator cannot generate
 * is an endpoint that cannot be called.
 */
final class ReportedFaults {
    /** {@code report} names the public bug report that the fault is modelled on, if there is one. */
    record Entry(String report, String side, String suite, Fault fault) {
        @Override
        public String toString() {
            return side + " " + fault;
        }
    }

    private final List<Entry> entries = new ArrayList<>();

    private ReportedFaults() {}

    static List<Entry> all() {
        ReportedFaults faults = new ReportedFaults();
        faults.generators();
        faults.combinations();
        faults.exchanges();
        return faults.entries;
    }

    private void generators() {
        entries.add(new Entry(
                "conjure-java#1006",
                "server",
                "shapes",
                new Fault("aliases", "reads a whole number for an alias of a double as 32 bits", new Change() {
                    @Override
                    public Decoder decoder(Decoder.Option... options) {
                        return new Decoder(options) {
                            @Override
                            Object read(Type type, JsonNode node, Place place) {
                                boolean bent = type.kind == Kind.ALIAS
                                        && type.dealiased().kind == Kind.DOUBLE
                                        && node.isIntegralNumber();
                                return super.read(type, bent ? IntNode.valueOf(node.intValue()) : node, place);
                            }
                        };
                    }
                })));
        cannot(
                "conjure-python#905",
                "client",
                "keywords",
                "an argument named from",
                endpoint -> hasArgument(endpoint, "from"));
        cannot(
                "conjure-typescript#176",
                "client",
                "empty-types",
                "an enum with no values",
                holds(type -> type.kind == Kind.ENUM && type.values.isEmpty()));
        cannot(
                "conjure-rust#551",
                "client",
                "external-types",
                "a query argument of an external type",
                endpoint -> endpoint.arguments(Role.QUERY).stream().anyMatch(argument -> argument.type().external));
        cannot(
                "conjure-java#1103",
                "server",
                "own-names",
                "a variant named unknown",
                holds(type -> type.kind == Kind.UNION && type.members.containsKey("unknown")));
        cannot(
                "conjure-java#733",
                "server",
                "empty-types",
                "a union with no variants",
                holds(type -> type.kind == Kind.UNION && type.members.isEmpty()));
        cannot(
                "conjure-java#348",
                "server",
                "own-names",
                "an argument named runtime",
                endpoint -> hasArgument(endpoint, "runtime"));
        entries.add(new Entry(
                "conjure-go#258",
                "server",
                "shapes",
                new Fault(
                        "aliases",
                        "reads an alias of a list in a query as one value",
                        ServerChanges.handles(
                                endpoint -> endpoint.arguments(Role.QUERY).stream()
                                        .anyMatch(argument -> argument.type().kind == Kind.ALIAS
                                                && argument.type().isRepeated()),
                                (request, next) -> next.handle(new ServerRequest(
                                        request.method(),
                                        request.path(),
                                        request.query().replaceFirst("&.*", ""),
                                        request.headers(),
                                        request.body()))))));
    }

    /** Each needs features together that no bundled IR has. */
    private void combinations() {
        cannotInGenerated(
                "conjure-python#89",
                "client",
                "member-names",
                "a field named fields",
                holds(type -> type.kind == Kind.OBJECT && type.members.containsKey("fields")));
        cannotInGenerated(
                "conjure-python#144",
                "client",
                "definition-order",
                "an alias of an alias that comes later in the alphabet",
                holds(type -> type.kind == Kind.ALIAS
                        && type.item.kind == Kind.ALIAS
                        && type.name.compareTo(type.item.name) < 0));
        cannotInGenerated(
                "conjure-python#225",
                "client",
                "metadata",
                "an object whose docs end with a quote",
                holds(type -> type.kind == Kind.OBJECT && type.docs.endsWith("\"")));
        cannotInGenerated(
                "conjure-rust#302",
                "server",
                "containers",
                "a field that is a map of doubles",
                holds(type -> type.kind == Kind.OBJECT
                        && type.members.values().stream()
                                .anyMatch(field -> field.kind == Kind.MAP && field.item.kind == Kind.DOUBLE)));
        cannotInGenerated(
                "conjure-java#412",
                "server",
                "aliases",
                "an optional query argument that is an alias of an external type",
                endpoint -> endpoint.arguments(Role.QUERY).stream()
                        .map(Api.Argument::type)
                        .anyMatch(type ->
                                type.kind == Kind.OPTIONAL && type.item.kind == Kind.ALIAS && type.item.item.external));
        cannotInGenerated(
                "conjure-go#124",
                "server",
                "member-names",
                "an error with a parameter of its own name",
                endpoint -> endpoint.arguments(Role.BODY).stream()
                        .flatMap(body -> body.type().members.keySet().stream())
                        .anyMatch(parameter -> endpoint.name().equalsIgnoreCase("throw" + parameter)));
        entries.add(new Entry(
                "conjure-python#345",
                "client",
                "generated",
                new Fault("member-names", "cannot read a variant that follows one named property", new Change() {
                    @Override
                    public Decoder decoder(Decoder.Option... options) {
                        return new Decoder(options) {
                            @Override
                            Object read(Type type, JsonNode node, Place place) {
                                List<String> variants = List.copyOf(type.members.keySet());
                                if (type.kind == Kind.UNION
                                        && variants.contains("property")
                                        && variants.indexOf(node.path("type").asText())
                                                > variants.indexOf("property")) {
                                    throw new InvalidValueException("property is no decorator here");
                                }
                                return super.read(type, node, place);
                            }
                        };
                    }
                })));
    }

    private void exchanges() {
        server(
                "witchcraft-rust-server#39",
                "does not route a target in absolute form",
                ServerChanges.rejects(
                        endpoint -> true, request -> request.path().startsWith("http"), 404));
        server(
                "",
                "rejects a request that expects a 100",
                ServerChanges.rejects(
                        endpoint -> true, request -> request.headers().get("Expect") != null, 400));
        server("", "reads all connections into one buffer", with(Quirk.SHARES_ITS_BUFFER));
        server("", "leaves a rejected body in front of the next", with(Quirk.KEEPS_A_REJECTED_BODY));
        server("", "takes what has come of a body for the whole", with(Quirk.TAKES_HALF_A_BODY));
        server("", "keeps the white space after a header's value", with(Quirk.KEEPS_A_TRAILING_SPACE));
        entries.add(new Entry("conjure-java#1854", "server", "core", ServerRequestFaults.BINARY_BY_LETTER_CASE));
    }

    private static Change with(Quirk quirk) {
        return new Change() {
            @Override
            public RunningServer server(Api api) {
                return ExampleServer.start(EchoHandler.create(api), quirk);
            }
        };
    }

    private void server(String report, String description, Change change) {
        entries.add(new Entry(report, "server", "core", new Fault("framing", description, change)));
    }

    private void cannot(String report, String side, String topic, String what, Predicate<Endpoint> where) {
        entries.add(
                new Entry(report, side, "shapes", new Fault(topic, "cannot generate " + what, without(side, where))));
    }

    private void cannotInGenerated(String report, String side, String topic, String what, Predicate<Endpoint> where) {
        entries.add(new Entry(
                report, side, "generated", new Fault(topic, "cannot generate " + what, without(side, where))));
    }

    private static Change without(String side, Predicate<Endpoint> where) {
        return side.equals("server")
                ? ServerChanges.rejects(where, request -> true, 404)
                : new Change() {
                    @Override
                    public ExampleAdapter client(Api api) {
                        return Change.super.client(api.without(where));
                    }
                };
    }

    private static boolean hasArgument(Endpoint endpoint, String name) {
        return endpoint.arguments().stream()
                .anyMatch(argument -> argument.name().equals(name));
    }

    private static Predicate<Endpoint> holds(Predicate<Type> hazard) {
        return endpoint -> {
            List<Type> types =
                    new ArrayList<>(Stream.ofNullable(endpoint.returns()).toList());
            for (int i = 0; i < types.size(); i++) {
                Stream.concat(Stream.ofNullable(types.get(i).item), types.get(i).members.values().stream())
                        .filter(type -> !types.contains(type))
                        .forEach(types::add);
            }
            return types.stream().anyMatch(hazard);
        };
    }
}
