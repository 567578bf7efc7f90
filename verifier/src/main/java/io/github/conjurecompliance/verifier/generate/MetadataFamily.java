package io.github.conjurecompliance.verifier.generate;

import static io.github.conjurecompliance.verifier.generate.ApiBuilder.NONE;
import static io.github.conjurecompliance.verifier.generate.ApiBuilder.name;
import static io.github.conjurecompliance.wire.text.Texts.capitalize;
import static io.github.conjurecompliance.wire.text.Texts.decapitalize;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Puts awkward docs and other metadata on each kind of definition. None of it changes the wire. */
final class MetadataFamily implements Family {
    /** Each ends a comment or a string in some language, or means something to a template. */
    private static final Map<String, String> TEXTS = new TreeMap<>(Map.ofEntries(
            Map.entry("atSign", "@param is no tag, and {@link is not closed"),
            Map.entry("backslashes", "Found in C:\\users\\new\\x"),
            Map.entry("backslashLast", "Ends in \\"),
            Map.entry("codeBlock", "Example:\n```\nnot code at all\n```\n"),
            Map.entry("commentEnd", "Matches */ and /* alike"),
            Map.entry("empty", ""),
            Map.entry("lineEnds", "First\r\n\r\n    indented\rthird\n"),
            Map.entry("markup", "True if a < b && <b>c</p>"),
            Map.entry("nonAscii", "Größe 大小 \uD83D\uDCE6\u2028next"),
            Map.entry("placeholders", "Costs $L, ${price}, %s or {0}"),
            Map.entry("quoteLast", "Also called \"size\""),
            Map.entry("tripleQuotes", "Has \"\"\" and ''' inside")));

    private static final Factor OWNER = Factor.of(
            "owner",
            "object union enum alias error service endpoint field variant enumValue parameter argument endpointError");
    private static final Factor DOCS = Factor.of("docs", TEXTS.keySet());
    private static final Factor DEPRECATED = Factor.of("deprecated", "no yes");
    private static final Factor SAFETY = Factor.of("safety", "none SAFE UNSAFE DO_NOT_LOG");
    private static final Factor TAG = Factor.of("tag", "none incubating likeTheDocs");
    private static final Factor MARKER = Factor.of("marker", "none Nonnull Safe");
    private static final Factor ERRORS = Factor.of("endpoint errors", "none one two");

    private static final Factor CONTAINER = Factor.of("container", "none optional list set");
    private static final Factor PLACE = Factor.of("place", "query path header body");

    @Override
    public String topic() {
        return "metadata";
    }

    @Override
    public List<Factor> factors() {
        return List.of(OWNER, DOCS, DEPRECATED, SAFETY, TAG, MARKER, ERRORS, CONTAINER, PLACE);
    }

    @Override
    public List<List<Factor>> largerGroups() {
        return List.of(List.of(OWNER, SAFETY, CONTAINER));
    }

    @Override
    public boolean forbids(Combination row) {
        return (row.is(DEPRECATED, "yes") && row.isNot(OWNER, "endpoint", "field", "variant", "enumValue"))
                || (row.isNot(SAFETY, "none") && row.isNot(OWNER, "alias", "field", "variant", "argument"))
                || ((row.isNot(TAG, "none") || row.isNot(MARKER, "none")) && row.isNot(OWNER, "endpoint", "argument"))
                // The marker is the older way to declare an argument's safety.
                || (row.is(MARKER, "Safe") && (row.is(OWNER, "endpoint") || row.isNot(SAFETY, "none")))
                || (row.is(TAG, "likeTheDocs") && row.is(DOCS, "empty"))
                || (row.isNot(CONTAINER, "none")
                        && row.isNot(OWNER, "alias", "field", "variant", "parameter", "argument"))
                || (row.isNot(PLACE, "query") && row.isNot(OWNER, "argument"))
                || (row.is(PLACE, "path") && row.isNot(CONTAINER, "none"))
                || (row.is(PLACE, "header") && row.is(CONTAINER, "list", "set"))
                || (row.is(OWNER, "endpointError") && row.is(ERRORS, "none"));
    }

    @Override
    public void add(Combination row, ApiBuilder api) {
        String owner = row.get(OWNER);
        TypeName own = name(api.unique(capitalize(owner) + "Docs" + capitalize(row.get(DOCS))));
        String name = decapitalize(own.name());
        TypeRef type = TypeRef.STRING.in(row.get(CONTAINER));
        Node plain = type.member("given");
        List<Node> members = List.of(withMetadata(row, plain), TypeRef.INTEGER.member("count"));
        Node endpoint =
                switch (owner) {
                    case "alias" ->
                        EndpointNodes.echo(
                                name, api.define(owner, own, withMetadata(row, Node.of("alias", type.node()))));
                    case "object", "union", "enum" ->
                        EndpointNodes.echo(
                                name, api.define(owner, own, withMetadata(row, ApiBuilder.plainBody(owner))));
                    case "field" -> EndpointNodes.echo(name, api.object(own, members));
                    case "variant" -> EndpointNodes.echo(name, api.union(own, members));
                    case "enumValue" -> {
                        List<Node> values =
                                List.of(withMetadata(row, Node.of("value", "RED")), Node.of("value", "GREEN"));
                        yield EndpointNodes.echo(name, api.define("enum", own, Node.of("values", values)));
                    }
                    case "error" -> api.thrownError(own, withMetadata(row, ApiBuilder.errorBody(List.of(plain), NONE)));
                    case "parameter" -> api.thrownError(own, ApiBuilder.errorBody(NONE, members));
                    case "argument" ->
                        EndpointNodes.of(
                                name, List.of(withMetadata(row, type.argument("given", row.get(PLACE)))), type);
                    case "endpoint" -> withMetadata(row, EndpointNodes.echo(name, TypeRef.STRING));
                    default -> EndpointNodes.echo(name, TypeRef.STRING);
                };
        endpoint = endpoint.with("errors", declaredErrors(row, own, api));
        if (owner.equals("service")) {
            api.add(own, withMetadata(row, Node.EMPTY), true, endpoint);
        } else {
            api.add(name("MetadataService"), endpoint);
        }
    }

    /** If the endpoint throws an error, that one is declared first. A server may be unable to throw any other. */
    private static List<Node> declaredErrors(Combination row, TypeName own, ApiBuilder api) {
        TypeName first = row.is(OWNER, "error", "parameter") ? own : name("FirstDeclared");
        List<Node> declared = new ArrayList<>();
        for (TypeName each : List.of(first, name("SecondDeclared"))
                .subList(0, ERRORS.values().indexOf(row.get(ERRORS)))) {
            Node body = ApiBuilder.errorBody(List.of(TypeRef.INTEGER.member("count")), NONE);
            api.error(each, body);
            Node error = Node.of("error", ApiBuilder.node(each).with("namespace", body.get("namespace")));
            declared.add(row.is(OWNER, "endpointError") ? withMetadata(row, error) : error);
        }
        return declared;
    }

    private static Node withMetadata(Combination row, Node definition) {
        String text = requireNonNull(TEXTS.get(row.get(DOCS)));
        Node result = definition
                .with("docs", text)
                .with("deprecated", row.is(DEPRECATED, "yes") ? text : null)
                .with("safety", row.is(SAFETY, "none") ? null : row.get(SAFETY));
        if (row.isNot(TAG, "none")) {
            result = result.with("tags", List.of(row.is(TAG, "likeTheDocs") ? text : row.get(TAG)));
        }
        if (row.isNot(MARKER, "none")) {
            String annotation = row.is(MARKER, "Safe") ? "com.palantir.logsafe.Safe" : "javax.annotation.Nonnull";
            result = result.with(
                    "markers",
                    List.of(TypeRef.primitive("any").external(annotation).node()));
        }
        return result;
    }
}
