package io.github.conjurecompliance.verifier.generate;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Collects the definitions of a generated API. The IR has them in the order in which they were added. */
final class ApiBuilder {
    static final String PACKAGE = "io.github.conjurecompliance.generated";
    static final List<Node> NONE = List.of();

    private record Service(Node definition, List<Node> endpoints) {}

    private final Map<TypeName, Node> types = new LinkedHashMap<>();
    private final Map<TypeName, Node> errors = new LinkedHashMap<>();
    private final Map<TypeName, Service> services = new LinkedHashMap<>();
    /** By the endpoint's qualified name. */
    private final Map<String, ShapeCases.Purpose> purposes = new HashMap<>();

    private final Map<String, Integer> uses = new HashMap<>();
    private String topic = "";

    /** A name in the package that most definitions share. */
    static TypeName name(String simpleName) {
        return new TypeName(PACKAGE, simpleName);
    }

    static Node node(TypeName name) {
        return Node.of("name", name.name()).with("package", name.packageName());
    }

    /** The IR is itself made of Conjure unions. */
    static Node variant(String kind, Node body) {
        return Node.of("type", kind).with(kind, body);
    }

    /** Gives the cases of the endpoints that follow this topic. */
    void startTopic(String name) {
        topic = name;
    }

    /** The stem, with a number if it was asked for before. Some file systems ignore case, so this does too. */
    String unique(String stem) {
        int count = uses.merge(stem.toLowerCase(Locale.ROOT), 1, Integer::sum);
        return count == 1 ? stem : stem + "No" + count;
    }

    /** {@code body} has the keys of the definition besides its name. Defining a type again changes nothing. */
    TypeRef define(String kind, TypeName name, Node body) {
        types.putIfAbsent(name, variant(kind, named("typeName", name, body)));
        return TypeRef.named(name);
    }

    TypeRef object(TypeName name, List<Node> fields) {
        return define("object", name, Node.of("fields", fields));
    }

    TypeRef union(TypeName name, List<Node> variants) {
        return define("union", name, Node.of("union", variants));
    }

    TypeRef alias(TypeName name, TypeRef type) {
        return define("alias", name, Node.of("alias", type.node()));
    }

    TypeRef alias(TypeRef type) {
        return alias(name("AliasOf" + type.label()), type);
    }

    /** An ordinary type of the kind {@code alias}, {@code enum}, {@code object} or {@code union}. */
    TypeRef plain(String kind, TypeName name) {
        return define(kind, name, plainBody(kind));
    }

    static Node plainBody(String kind) {
        return switch (kind) {
            case "alias" -> Node.of("alias", TypeRef.INTEGER.node());
            case "enum" -> Node.of("values", List.of(Node.of("value", "RED"), Node.of("value", "GREEN")));
            default ->
                Node.of(
                        kind.equals("object") ? "fields" : "union",
                        List.of(TypeRef.INTEGER.member("count"), TypeRef.STRING.member("label")));
        };
    }

    TypeRef colour() {
        return plain("enum", name("Colour"));
    }

    TypeRef item() {
        return plain("object", name("Item"));
    }

    static Node errorBody(List<Node> safe, List<Node> unsafe) {
        return Node.of("namespace", "Generated")
                .with("code", "CONFLICT")
                .with("safeArgs", safe)
                .with("unsafeArgs", unsafe);
    }

    /** Defining an error again changes nothing. */
    void error(TypeName name, Node body) {
        errors.putIfAbsent(name, named("errorName", name, body));
    }

    /** Defines an error, and returns the endpoint that throws it. The error's simple name must be unique. */
    Node thrownError(TypeName name, Node body) {
        error(name, body);
        List<Node> parameters = new ArrayList<>(Shape.items(body, "safeArgs"));
        parameters.addAll(Shape.items(body, "unsafeArgs"));
        // The body only carries the values, so its fields get none of the parameters' metadata.
        List<Node> fields = parameters.stream()
                .map(each -> Node.of("fieldName", each.get("fieldName")).with("type", each.get("type")))
                .toList();
        return EndpointNodes.throwing(
                name.name(), object(new TypeName(name.packageName(), unique("ParametersOf" + name.name())), fields));
    }

    void add(TypeName service, Node endpoint) {
        add(service, Node.EMPTY, true, endpoint);
    }

    /** A service gets the metadata that comes with its first endpoint. {@code echoes} is whether an echo server can implement the endpoint. */
    void add(TypeName service, Node metadata, boolean echoes, Node endpoint) {
        purposes.put(service + "." + Shape.text(endpoint, "endpointName"), new ShapeCases.Purpose(topic, echoes, true));
        services.computeIfAbsent(service, name -> new Service(named("serviceName", name, metadata), new ArrayList<>()))
                .endpoints()
                .add(endpoint.with("httpPath", "/" + service.name() + Shape.text(endpoint, "httpPath")));
    }

    ShapeCases.Purpose purpose(Endpoint endpoint) {
        return requireNonNull(purposes.get(endpoint.qualifiedName()));
    }

    Node ir() {
        return Node.of("version", 1)
                .with("errors", List.copyOf(errors.values()))
                .with("types", List.copyOf(types.values()))
                .with(
                        "services",
                        services.values().stream()
                                .map(service -> service.definition().with("endpoints", service.endpoints()))
                                .toList())
                .with("extensions", Node.EMPTY);
    }

    private static Node named(String key, TypeName name, Node body) {
        List<Node.Member> members = new ArrayList<>(body.members());
        members.add(0, new Node.Member(key, node(name)));
        return Node.object(members);
    }
}
