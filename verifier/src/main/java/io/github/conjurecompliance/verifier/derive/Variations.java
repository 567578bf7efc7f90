package io.github.conjurecompliance.verifier.derive;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.derive.Variation.Use;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.value.Paths;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Walks a type breadth first and varies each place. A named type is opened only where it is met first, so recursion
 * ends, and the count follows the size of the IR rather than the number of paths through it.
 */
final class Variations {
    private static final String UNKNOWN_FIELD = "addedInALaterVersion";
    private static final String UNKNOWN_VALUE = "ADDED_IN_A_LATER_VERSION";

    private final Ir ir;
    private final Examples examples;
    private final PrimitiveVariations primitives;
    private final TypeChoices choices;
    private final Deque<Site> pending = new ArrayDeque<>();
    private final Set<Type> opened = new HashSet<>();

    private final List<Variation> found = new ArrayList<>();
    private boolean whole = true;

    /** Stops after {@code maxSites} places. */
    Variations(Ir ir, Examples examples, Boundaries boundaries, TypeChoices choices, Site root, long maxSites) {
        this.ir = ir;
        this.examples = examples;
        this.primitives = new PrimitiveVariations(boundaries);
        this.choices = choices;
        pending.add(root);
        for (long sites = 0; sites < maxSites && !pending.isEmpty(); sites++) {
            Site site = pending.remove();
            if (site.depth() > Examples.MAX_DEPTH) {
                whole = false;
            } else if (examples.smallest(site.type()) != null) {
                absence(site);
                content(site);
            }
        }
    }

    List<Variation> all() {
        return found;
    }

    /** Whether every place was reached. */
    boolean isWhole() {
        return whole && pending.isEmpty();
    }

    private void absence(Site site) {
        boolean required = Smallest.empty(ir.resolve(site.type())) == null;
        if (site.role() == Site.Role.FIELD) {
            add(
                    site,
                    "missing",
                    required ? Use.REFUSED : Use.TOLERATED,
                    required ? "required-fields" : "null-coercion",
                    "5.6.1",
                    1,
                    null);
        }
        if (site.role() == Site.Role.FIELD || site.role() == Site.Role.ELEMENT) {
            add(
                    site,
                    "null",
                    required ? Use.REFUSED : Use.TOLERATED,
                    required ? "required-fields" : "null-coercion",
                    "5.6.1",
                    2,
                    Node.NULL);
        }
    }

    private void content(Site site) {
        Type.Named opaque = examples.opaque(site.type());
        Type type = ir.resolve(site.type());
        if (opaque != null) {
            List<Value> samples = choices.samples(opaque.name());
            if (samples.isEmpty() && site.role() != Site.Role.ROOT) {
                add(site, "as its fallback type", Use.PLAIN, "external-types", "5", 2, examples.smallest(site.type()));
            }
            for (int i = 0; i < samples.size(); i++) {
                add(site, "sample " + (i + 1), Use.PLAIN, "external-types", "5", 1 + i, Json.tree(samples.get(i)));
            }
        } else if (type instanceof Type.OptionalOf optional) {
            if (examples.smallest(optional.item()) != null) {
                add(site, "present", Use.PLAIN, "optionals", "5.2", 2, examples.smallest(optional.item()));
                content(site.as(optional.item()));
            }
        } else if (type instanceof Type.Primitive primitive) {
            found.addAll(primitives.at(site, primitive));
        } else if (type instanceof Type.Named named) {
            if (site.role() != Site.Role.KEY) {
                String topic = named instanceof Type.EnumType
                        ? "enums"
                        : named instanceof Type.UnionType ? "unions" : "objects";
                add(
                        site,
                        "as a number",
                        Use.REFUSED,
                        topic,
                        named instanceof Type.UnionType ? "5.4" : "5.3",
                        3,
                        Node.number(0));
            }
            if (opened.add(named)) {
                open(site, named);
            }
        } else {
            add(site, "as a string", Use.REFUSED, "collections", "5.2", 3, Node.string("a"));
            // An alias can be recursive through a collection alone.
            if (!(site.type() instanceof Type.Reference) || opened.add(site.type())) {
                collection(site, type);
            }
        }
    }

    private void collection(Site site, Type type) {
        if (type instanceof Type.MapOf map) {
            Node key = examples.smallest(map.key());
            Node value = examples.smallest(map.value());
            if (key != null && value != null) {
                pending.add(site.child(
                        Paths.key(site.path(), Examples.key(key)),
                        map.value(),
                        Site.Role.ELEMENT,
                        node -> Node.fields(Examples.key(key), node)));
                pending.add(site.child(
                        "a key of " + site.path(),
                        map.key(),
                        Site.Role.KEY,
                        node -> Node.fields(Examples.key(requireNonNull(node)), value)));
            }
        } else {
            Type item = type instanceof Type.ListOf list ? list.item() : ((Type.SetOf) type).item();
            pending.add(site.child(
                    Paths.index(site.path(), 0),
                    item,
                    Site.Role.ELEMENT,
                    node -> Node.array(List.of(requireNonNull(node)))));
        }
    }

    private void open(Site site, Type.Named type) {
        if (type instanceof Type.EnumType names) {
            for (int i = 0; i < names.values().size(); i++) {
                add(
                        site,
                        names.values().get(i),
                        Use.PLAIN,
                        "enums",
                        "5.3",
                        nth(i),
                        Node.string(names.values().get(i)));
            }
            add(
                    site,
                    "as an unknown value",
                    Use.TOLERATED,
                    "forward-compatibility",
                    "4.1",
                    1,
                    Node.string(UNKNOWN_VALUE));
        } else if (type instanceof Type.UnionType union) {
            union(site, union);
        } else {
            object(site, (Type.ObjectType) type);
        }
    }

    private void union(Site site, Type.UnionType union) {
        for (Type.Field variant : union.variants()) {
            Node value = examples.smallest(variant.type());
            if (value != null) {
                add(
                        site,
                        "as the variant " + variant.name(),
                        Use.PLAIN,
                        "unions",
                        "5.4",
                        nth(union.variants().indexOf(variant)),
                        Examples.variant(variant.name(), value));
                // The key of an optional or a collection may not be left out of a union, as it may out of an object.
                Site.Role role =
                        Smallest.empty(ir.resolve(variant.type())) == null ? Site.Role.FIELD : Site.Role.ELEMENT;
                pending.add(site.child(
                        Paths.key(site.path(), variant.name()),
                        variant.type(),
                        role,
                        node -> Examples.variant(variant.name(), node)));
            }
        }
        add(
                site,
                "as an unknown variant",
                Use.TOLERATED,
                "forward-compatibility",
                "4.1",
                1,
                Examples.variant(UNKNOWN_FIELD, Node.fields("size", 1)));
        Node least = requireNonNull(examples.smallest(union));
        add(
                site.child(site.path() + ".type", union, Site.Role.FIELD, node -> with(least, "type", node)),
                "missing",
                Use.REFUSED,
                "unions",
                "5.4",
                2,
                null);
    }

    private void object(Site site, Type.ObjectType object) {
        Node least = requireNonNull(examples.smallest(object));
        add(
                site,
                "with an unknown field",
                Use.TOLERATED,
                "forward-compatibility",
                "4.1",
                1,
                with(least, UNKNOWN_FIELD, Node.fields("size", 1)));
        for (Type.Field field : object.fields()) {
            String path = Paths.key(site.path(), field.name());
            pending.add(site.child(path, field.type(), Site.Role.FIELD, node -> with(least, field.name(), node)));
            String other = respelled(field.name());
            Node value = examples.smallest(
                    ir.resolve(field.type()) instanceof Type.OptionalOf optional ? optional.item() : field.type());
            if (value != null
                    && !ir.isCollection(field.type())
                    && object.fields().stream()
                            .noneMatch(sibling -> sibling.name().equals(other))) {
                Site renamed = site.child(
                        path,
                        field.type(),
                        Site.Role.FIELD,
                        node -> with(with(least, field.name(), null), other, node));
                boolean optional = ir.isOptional(field.type());
                add(
                        renamed,
                        (optional ? "absent beside " : "spelled ") + other,
                        optional ? Use.TOLERATED : Use.REFUSED,
                        "field-names",
                        "5.3",
                        3,
                        value);
            }
        }
    }

    /** The rank of a member of an enum or a union. It rises, so that a large one does not use up the budget. */
    private static int nth(int index) {
        return 1 + index / 8;
    }

    /** Camel case with hyphens instead, and the other two with the separator dropped; a single word stays as it is. */
    private static String respelled(String name) {
        String hyphenated = name.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
        return !hyphenated.equals(name)
                ? hyphenated
                : Pattern.compile("[-_](.)")
                        .matcher(name)
                        .replaceAll(
                                word -> Matcher.quoteReplacement(word.group(1).toUpperCase(Locale.ROOT)));
    }

    private static Node with(Node object, String key, @Nullable Node value) {
        Map<String, @Nullable Node> members = new LinkedHashMap<>();
        object.members().forEach(member -> members.put(member.key(), member.value()));
        members.put(key, value);
        return Node.of(members);
    }

    private void add(Site site, String change, Use use, String topic, String clause, int rank, @Nullable Node node) {
        found.add(Variation.at(site, change, use, topic, clause, Level.MUST, rank, node));
    }
}
