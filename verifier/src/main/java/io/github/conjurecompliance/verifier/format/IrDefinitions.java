package io.github.conjurecompliance.verifier.format;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The types, errors and endpoints of a valid IR, and which of them refer to which. */
public final class IrDefinitions {
    /** What a definition defines. */
    public enum Kind {
        TYPE,
        ERROR,
        ENDPOINT
    }

    /** The name is qualified. An endpoint's starts with that of its service. */
    public record Definition(Kind kind, String name) {
        public String simpleName() {
            return name.substring(name.lastIndexOf('.') + 1);
        }
    }

    private final Node document;
    private final Map<Definition, List<Definition>> references = new HashMap<>();
    private final List<Definition> inOrder;

    public IrDefinitions(Node document) {
        this.document = document;
        List<Definition> listed = new ArrayList<>();
        Shape.items(document, "types").forEach(type -> listed.add(add(of(Kind.TYPE, type), type)));
        Shape.items(document, "errors").forEach(error -> listed.add(add(of(Kind.ERROR, error), error)));
        for (Node service : Shape.items(document, "services")) {
            Shape.items(service, "endpoints").forEach(endpoint -> listed.add(add(of(service, endpoint), endpoint)));
        }
        this.inOrder = List.copyOf(withReferences(listed));
    }

    /** Each definition comes after those that it refers to, except within a cycle. */
    public List<Definition> inOrder() {
        return inOrder;
    }

    public List<Definition> referencesOf(Definition definition) {
        return requireNonNull(references.get(definition));
    }

    /** These definitions, each after all that it needs. */
    public Set<Definition> withReferences(Collection<Definition> roots) {
        Set<Definition> found = new LinkedHashSet<>();
        Set<Definition> entered = new HashSet<>();
        roots.forEach(root -> visit(root, entered, found));
        return found;
    }

    /** The IR with only these definitions. A service with no endpoint is dropped, and keys that the kit does not know are kept. */
    public Node only(Predicate<Definition> stays) {
        List<Node> services = new ArrayList<>();
        for (Node service : Shape.items(document, "services")) {
            List<Node> left = items(service, "endpoints", endpoint -> stays.test(of(service, endpoint)));
            if (!left.isEmpty()) {
                services.add(service.with("endpoints", left));
            }
        }
        return document.with("errors", items(document, "errors", error -> stays.test(of(Kind.ERROR, error))))
                .with("types", items(document, "types", type -> stays.test(of(Kind.TYPE, type))))
                .with("services", services);
    }

    static Definition of(Kind kind, Node definition) {
        return new Definition(kind, IrText.nameOf(definition));
    }

    static Definition of(Node service, Node endpoint) {
        return new Definition(Kind.ENDPOINT, IrText.nameOf(service) + "." + Shape.text(endpoint, "endpointName"));
    }

    /** {@code name} is an object with a package and a name. */
    static Definition named(Kind kind, Node name) {
        return new Definition(kind, Shape.text(name, "package") + "." + Shape.text(name, "name"));
    }

    private static List<Node> items(Node owner, String key, Predicate<Node> stays) {
        return Shape.items(owner, key).stream().filter(stays).toList();
    }

    private Definition add(Definition definition, Node node) {
        List<Definition> found = new ArrayList<>();
        findReferences(node, found);
        references.put(definition, found);
        return definition;
    }

    private static void findReferences(Node node, List<Definition> found) {
        node.items().forEach(item -> findReferences(item, found));
        for (Node.Member member : node.members()) {
            switch (member.key()) {
                case "reference" -> found.add(named(Kind.TYPE, member.value()));
                case "error" -> found.add(named(Kind.ERROR, member.value()));
                default -> findReferences(member.value(), found);
            }
        }
    }

    private void visit(Definition definition, Set<Definition> entered, Set<Definition> found) {
        if (entered.add(definition)) {
            referencesOf(definition).forEach(needed -> visit(needed, entered, found));
            found.add(definition);
        }
    }
}
