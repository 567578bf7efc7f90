package io.github.conjurecompliance.verifier.reduce;

import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parts of an IR's definitions that can go while the IR stays valid: members, arguments, metadata, and types, which
 * become {@code string}. A detail is named by its path in the IR.
 */
final class Details {
    private static final Set<String> LISTS =
            Set.of("fields", "union", "values", "safeArgs", "unsafeArgs", "args", "errors", "markers", "tags");
    private static final Set<String> OPTIONAL_KEYS = Set.of("docs", "deprecated", "safety", "auth", "returns");
    private static final Set<String> TYPE_KINDS =
            Set.of("primitive", "optional", "list", "set", "map", "reference", "external");
    private static final Node STRING = Node.of("type", "primitive").with("primitive", "STRING");
    // Some generators fail on an enum or a union with no members. That would be another cause than the one being
    // reduced.
    private static final Map<String, Node> PLAIN_MEMBERS = Map.of(
            "values", Node.of("value", "PLAIN"),
            "union", Node.of("fieldName", "plain").with("type", STRING));

    private final Predicate<String> stays;

    private Details(Predicate<String> stays) {
        this.stays = stays;
    }

    /** Each detail comes before those inside it. */
    static List<String> of(Node ir) {
        List<String> all = new ArrayList<>();
        new Details(all::add).definitions(ir);
        return all;
    }

    /** The IR with only these details, and those that contain them. */
    static Node keep(Node ir, Collection<String> kept) {
        return new Details(path -> kept.stream().anyMatch(each -> (each + "/").startsWith(path + "/"))).definitions(ir);
    }

    private Node definitions(Node ir) {
        Node result = ir;
        for (String section : List.of("types", "errors", "services")) {
            result = result.with(section, items(Shape.items(ir, section), section, false));
        }
        return result;
    }

    private List<Node> items(List<Node> items, String path, boolean areDetails) {
        List<Node> kept = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            if (!areDetails || stays.test(path + "/" + i)) {
                // A marker has to stay a named type.
                kept.add(path.endsWith("/markers") ? items.get(i) : reduce(items.get(i), path + "/" + i));
            }
        }
        return kept;
    }

    private Node reduce(Node node, String path) {
        Node result = node;
        for (Node.Member member : node.members()) {
            result = result.with(member.key(), member(member.key(), member.value(), path + "/" + member.key()));
        }
        return node.get("httpPath") == null ? result : withoutLostParameters(node, result);
    }

    private @Nullable Node member(String key, Node value, String path) {
        if (OPTIONAL_KEYS.contains(key) && !stays.test(path)) {
            return null;
        } else if (value.is(Node.Kind.ARRAY)) {
            List<Node> kept = items(value.items(), path, LISTS.contains(key));
            Node plain = PLAIN_MEMBERS.get(key);
            return Node.array(plain != null && kept.isEmpty() && !value.items().isEmpty() ? List.of(plain) : kept);
        } else if (isOtherTypeThanString(value)
                && !key.equals("fallback")
                && !stays.test(path + "/" + Shape.text(value, "type"))) {
            return STRING;
        }
        return reduce(value, path);
    }

    private static boolean isOtherTypeThanString(Node value) {
        Node kind = value.get("type");
        Node primitive = value.get("primitive");
        return kind != null
                && TYPE_KINDS.contains(kind.text())
                && (primitive == null || !primitive.text().equals("STRING"));
    }

    /** The segment of a path parameter that has gone becomes a fixed one. */
    private static Node withoutLostParameters(Node endpoint, Node reduced) {
        List<String> kept = argumentNames(reduced);
        String httpPath = Shape.text(endpoint, "httpPath");
        for (String name : argumentNames(endpoint)) {
            if (!kept.contains(name)) {
                httpPath = httpPath.replaceAll("\\{" + Pattern.quote(name) + "(:[^}]*)?}", "plain");
            }
        }
        return reduced.with("httpPath", httpPath);
    }

    private static List<String> argumentNames(Node endpoint) {
        return Shape.items(endpoint, "args").stream()
                .map(argument -> Shape.text(argument, "argName"))
                .toList();
    }
}
