package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.Locale;

/** A type as an IR refers to it. The label, such as {@code ListOfString}, goes into the names of its users. */
record TypeRef(String label, Node node) {
    static final TypeRef STRING = primitive("string");
    static final TypeRef INTEGER = primitive("integer");

    static TypeRef primitive(String name) {
        return of(Texts.capitalize(name), "primitive", Node.string(name.toUpperCase(Locale.ROOT)));
    }

    static TypeRef named(TypeName name) {
        return of(name.name(), "reference", ApiBuilder.node(name));
    }

    /** An external type that has this one as its fallback. */
    TypeRef external(String javaClass) {
        int dot = javaClass.lastIndexOf('.');
        TypeName name = new TypeName(javaClass.substring(0, dot), javaClass.substring(dot + 1));
        return of(
                "External" + label,
                "external",
                Node.of("externalReference", ApiBuilder.node(name)).with("fallback", node));
    }

    /** The container is {@code none}, {@code optional}, {@code list}, {@code set}, {@code map} or {@code mapKey}. */
    TypeRef in(String container) {
        return switch (container) {
            case "none" -> this;
            case "map" -> map("MapOf" + label, STRING, this);
            case "mapKey" -> map("MapBy" + label, this, INTEGER);
            default -> of(Texts.capitalize(container) + "Of" + label, container, Node.of("itemType", node));
        };
    }

    /** A field, a variant or an error's parameter. */
    Node member(String name) {
        return Node.of("fieldName", name).with("type", node);
    }

    /** The place is {@code body}, {@code path}, {@code query} or {@code header}. */
    Node argument(String name, String place) {
        Node id =
                switch (place) {
                    case "query" -> Node.of("paramId", name);
                    // The argument's own name could be that of a standard header.
                    case "header" -> Node.of("paramId", "Given");
                    default -> Node.EMPTY;
                };
        return Node.of("argName", name)
                .with("type", node)
                .with("paramType", ApiBuilder.variant(place, id))
                .with("markers", ApiBuilder.NONE)
                .with("tags", ApiBuilder.NONE);
    }

    private static TypeRef map(String label, TypeRef key, TypeRef value) {
        return of(label, "map", Node.of("keyType", key.node).with("valueType", value.node));
    }

    private static TypeRef of(String label, String kind, Node body) {
        return new TypeRef(label, ApiBuilder.variant(kind, body));
    }
}
