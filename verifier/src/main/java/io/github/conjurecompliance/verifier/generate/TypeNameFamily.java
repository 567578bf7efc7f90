package io.github.conjurecompliance.verifier.generate;

import static io.github.conjurecompliance.verifier.generate.ApiBuilder.NONE;
import static io.github.conjurecompliance.verifier.generate.ApiBuilder.name;
import static io.github.conjurecompliance.wire.text.Texts.capitalize;
import static io.github.conjurecompliance.wire.text.Texts.decapitalize;

import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Gives a definition a name that a language has, or one that a generator may derive from the definition beside it. Each
 * has a package of its own, so that a name which breaks a whole package fails only its own cases.
 */
final class TypeNameFamily implements Family {
    private static final String WHOLE_NAMES = """
        Array Base Box Builder Class Client Context Date Dict Enum Error Exception Function List Map None Object
        Objects Option Optional Override Promise Record Result Self Service Set String Type Unknown Value Vec Visitor
        """;
    /** {@code +Builder} stands for {@code Order} beside an object named {@code OrderBuilder}. */
    private static final String SUFFIXES = "+Async +Blocking +Builder +Client +Endpoints +Errors +Exception +Visitor ";

    private static final String LIKE_ITS_PACKAGE = "LikeItsPackage";
    private static final String BESIDE_LOWER_CASE = "BesideLowerCase";
    private static final Factor NAME =
            Factor.of("name", WHOLE_NAMES + SUFFIXES + LIKE_ITS_PACKAGE + " " + BESIDE_LOWER_CASE);
    private static final Factor KIND = Factor.of("kind", "object union enum alias error service");

    /** With these, the generated file also has to name the language's own collections. */
    private static final List<Node> COLLECTIONS = List.of(
            TypeRef.STRING.in("optional").member("text"),
            TypeRef.INTEGER.in("list").member("items"),
            TypeRef.STRING.in("set").member("labels"),
            TypeRef.primitive("any").in("map").member("entries"));

    @Override
    public String topic() {
        return "type-names";
    }

    @Override
    public List<Factor> factors() {
        return List.of(NAME, KIND);
    }

    @Override
    public void add(Combination row, ApiBuilder api) {
        String kind = row.get(KIND);
        String given = row.get(NAME);
        boolean hasSuffix = given.startsWith("+");
        boolean isWhole = !hasSuffix && row.isNot(NAME, LIKE_ITS_PACKAGE, BESIDE_LOWER_CASE);
        String label = capitalize(kind) + (isWhole ? "Named" + given : given.replace("+", "Beside"));
        String packageName = ApiBuilder.PACKAGE + "." + label.toLowerCase(Locale.ROOT);
        String inOneWord = capitalize(label.toLowerCase(Locale.ROOT));
        TypeName name = new TypeName(packageName, isWhole ? given : row.is(NAME, LIKE_ITS_PACKAGE) ? inOneWord : label);

        List<Node> members = new ArrayList<>(COLLECTIONS);
        if (hasSuffix || row.is(NAME, BESIDE_LOWER_CASE)) {
            String neighbour = hasSuffix ? label + given.substring(1) : inOneWord;
            members.add(
                    api.plain("object", new TypeName(packageName, neighbour)).member("neighbour"));
        }
        TypeName user = new TypeName(packageName, "UserOf" + label);
        Node endpoint =
                switch (kind) {
                    case "object" -> EndpointNodes.echo(decapitalize(label), api.object(name, members));
                    case "union" -> EndpointNodes.echo(decapitalize(label), api.union(name, members));
                    // conjure-java names a class after the namespace.
                    case "error" ->
                        api.thrownError(
                                name, ApiBuilder.errorBody(members, NONE).with("namespace", label));
                    case "service" -> EndpointNodes.echo(decapitalize(label), api.object(user, members));
                    default -> {
                        members.add(api.plain(kind, name).member("given"));
                        yield EndpointNodes.echo(decapitalize(label), api.object(user, members));
                    }
                };
        // In a shared package, the services would import two types with one simple name, which is another feature.
        api.add(kind.equals("service") ? name : new TypeName(packageName, "ServiceOf" + label), endpoint);
    }
}
