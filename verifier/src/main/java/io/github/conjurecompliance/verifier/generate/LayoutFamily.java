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

/** One definition uses another, which comes before it or after it, or lies in another package. */
record LayoutFamily(String topic, List<Factor> factors, List<List<Factor>> largerGroups) implements Family {
    private static final Factor USER = Factor.of("user", "alias object union error endpoint");
    private static final Factor TYPE_USER = Factor.of(USER.name(), "alias object union");
    private static final Factor USED = Factor.of("used", "alias enum object union");
    private static final Factor CONTAINER = Factor.of("container", "none optional list map");
    private static final Factor FIRST_BY_NAME = Factor.of("first by name", "used user");
    private static final Factor FIRST_IN_IR = Factor.of("first in the IR", "used user");
    private static final Factor PACKAGE =
            Factor.of("package", "sibling child parent mutual sameEnding otherRoot oneWord sameTypeName");

    static final Family ORDER = new LayoutFamily(
            "definition-order",
            List.of(TYPE_USER, USED, CONTAINER, FIRST_BY_NAME, FIRST_IN_IR),
            List.of(
                    List.of(TYPE_USER, USED, CONTAINER, FIRST_BY_NAME),
                    List.of(TYPE_USER, USED, CONTAINER, FIRST_IN_IR)));
    static final Family PACKAGES = new LayoutFamily(
            "packages", List.of(USER, PACKAGE, USED, CONTAINER, FIRST_BY_NAME, FIRST_IN_IR), List.of());

    @Override
    public void add(Combination row, ApiBuilder api) {
        String label = api.unique(capitalize(row.get(USER)) + "Uses" + capitalize(row.get(USED))
                + (row.has(PACKAGE) ? "In" + capitalize(row.get(PACKAGE)) : ""));
        boolean userFirst = row.is(FIRST_BY_NAME, "user");
        String home = ApiBuilder.PACKAGE + (row.has(PACKAGE) ? "." + label.toLowerCase(Locale.ROOT) + ".middle" : "");
        TypeName user = new TypeName(home, (userFirst ? "Early" : "Late") + label);
        TypeName used = new TypeName(
                row.has(PACKAGE) ? otherPackage(row.get(PACKAGE), home, userFirst) : home,
                row.is(PACKAGE, "sameTypeName") ? user.name() : (userFirst ? "Late" : "Early") + label);

        if (row.is(FIRST_IN_IR, "used")) {
            api.plain(row.get(USED), used);
        }
        TypeRef type = TypeRef.named(used).in(row.get(CONTAINER));
        List<Node> members = new ArrayList<>(List.of(type.member("given")));
        if (row.is(PACKAGE, "mutual")) {
            TypeRef back = api.plain("object", new TypeName(home, "Back" + label));
            api.add(
                    name("MutualPackageService"),
                    EndpointNodes.echo(
                            "forth" + label,
                            api.object(
                                    new TypeName(used.packageName(), "Forth" + label), List.of(back.member("back")))));
        }
        Node endpoint =
                switch (row.get(USER)) {
                    case "alias" -> EndpointNodes.echo(decapitalize(label), api.alias(user, type));
                    case "object" -> EndpointNodes.echo(decapitalize(label), api.object(user, members));
                    case "union" -> EndpointNodes.echo(decapitalize(label), api.union(user, members));
                    case "error" -> api.thrownError(user, ApiBuilder.errorBody(members, NONE));
                    default -> EndpointNodes.echo(decapitalize(label), type);
                };
        api.plain(row.get(USED), used);
        api.add(row.is(USER, "endpoint") ? user : name(row.has(PACKAGE) ? "PackageService" : "OrderService"), endpoint);
    }

    /** {@code later} is whether the other package should come later in the alphabet, where there is a choice. */
    private static String otherPackage(String relation, String home, boolean later) {
        String parent = home.substring(0, home.lastIndexOf('.'));
        String own = parent.substring(parent.lastIndexOf('.') + 1);
        String word = later ? "right" : "left";
        return switch (relation) {
            case "child" -> home + "." + word;
            case "parent" -> parent;
            case "sameEnding" -> parent + "." + word + ".middle";
            case "otherRoot" -> (later ? "org" : "com") + ".example." + own;
            case "oneWord" -> own;
            default -> parent + "." + word;
        };
    }
}
