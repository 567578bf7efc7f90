package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.By;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Group;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Place;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Selector;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Unknown;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses an ignore list. If a side, a section or an endpoint appears twice, both are read. */
final class IgnoreFileReader {
    static final String RULES = "rules";

    private static final List<String> TOP_KEYS = List.of("client", "server", RULES, ListOwner.KEY);
    private static final List<String> RULE_KEYS =
            List.of("symptoms", "ids", "globs", "topics", "side", "reason", "link", "deliberate");

    private final String file;
    private final List<Group> groups = new ArrayList<>();
    private final List<Selector> selectors = new ArrayList<>();
    private final List<Unknown> unknowns = new ArrayList<>();
    private final Set<Side> sides = EnumSet.noneOf(Side.class);

    private IgnoreFileReader(String file) {
        this.file = file;
    }

    static IgnoreFile read(Source source) {
        // An empty file is how people start a list, whatever its extension.
        return source.text().isBlank()
                ? IgnoreFile.EMPTY
                : Documents.read(source, new IgnoreFileReader(source.name())::list);
    }

    private IgnoreFile list(Node root) {
        if (root.get("services") != null && root.get("version") != null) {
            throw Shape.mistake(root, "this is a Conjure IR, not an ignore list", "Name the ignore list instead");
        }
        for (Node.Member member : members(root, "the ignore list")) {
            Side side = side(member.key());
            if (side != null) {
                sides.add(side);
                sections(side, member.value());
            } else if (member.key().equals(RULES)) {
                Shape.asItems(member.value(), "\"rules\"").forEach(this::rule);
            } else if (member.key().equals(ListOwner.KEY)) {
                ListOwner.checkShape(member.value());
            } else if (!member.key().equals("$schema")) {
                unknowns.add(new Unknown(null, member, TOP_KEYS));
            }
        }
        return new IgnoreFile(root, groups, selectors, unknowns, sides);
    }

    /** A list may name a client's section for a server too. */
    static List<String> sections(Side side) {
        return Stream.of(Side.CLIENT, side)
                .flatMap(each -> SuiteReader.sections(each).stream())
                .map(Section::key)
                .distinct()
                .toList();
    }

    private void sections(Side side, Node sections) {
        List<String> known = sections(side);
        for (Node.Member member : members(sections, "\"" + side.label() + "\"")) {
            if (!known.contains(member.key())) {
                unknowns.add(new Unknown(side, member, known));
                continue;
            }
            for (Node.Member endpoint : members(member.value(), "\"" + member.key() + "\"")) {
                checkTexts(endpoint);
                groups.add(new Group(new Place(side, member.key(), endpoint.key()), endpoint));
            }
        }
    }

    private static void checkTexts(Node.Member endpoint) {
        Node texts = endpoint.value();
        if (texts.get("positive") != null || texts.get("negative") != null) {
            throw Shape.mistake(
                    texts,
                    shown(endpoint.key()) + " has positive and negative cases, as in a suite",
                    "In an ignore list, give one list of texts; or check that the two files are not swapped");
        }
        for (Node text : Shape.asItems(texts, shown(endpoint.key()))) {
            if (text.is(Node.Kind.OBJECT) || text.is(Node.Kind.ARRAY)) {
                throw Shape.mistake(
                        text,
                        "an entry of " + shown(endpoint.key()) + " is "
                                + text.kind().phrase() + " where the case's exact text is required",
                        "Put it in quotes, as in " + Texts.cut(Texts.oneLine(JsonText.quote(text.toString())), 200));
            }
        }
    }

    private void rule(Node rule) {
        Shape.onlyKeys(rule, "a rule", RULE_KEYS);
        Side ruleSide = Shape.optionalConstant(rule, "side", Side.class);
        String reason = words(rule, "reason");
        String link = words(rule, "link");
        boolean deliberate = deliberate(rule);
        int before = selectors.size();
        List<Node> symptoms = Shape.items(rule, By.SYMPTOM.key());
        for (By by : By.values()) {
            List<Selector> narrowers =
                    by == By.SYMPTOM ? List.copyOf(selectors.subList(before, selectors.size())) : List.of();
            for (Node item : Shape.items(rule, by.key())) {
                String text = Shape.scalar(item, "an item of \"" + by.key() + "\"");
                Side named = by == By.TOPIC || by == By.SYMPTOM
                        ? null
                        : side(text.substring(0, Math.max(0, text.indexOf('/'))));
                if (named != null && ruleSide != null && named != ruleSide) {
                    throw Shape.mistake(
                            item,
                            shown(text) + " names the " + named.label() + " in a rule for the " + ruleSide.label(),
                            "Move it to a rule of its own, or remove \"side\"");
                }
                Side side = named == null ? ruleSide : named;
                if (side != null) {
                    sides.add(side);
                }
                selectors.add(new Selector(
                        by,
                        item,
                        side,
                        new IgnoreEntry(by == By.ID, file + ":" + item.line(), reason, link, deliberate),
                        CaseIds.glob(text),
                        by == By.SYMPTOM ? List.of(item) : symptoms,
                        narrowers));
            }
        }
        if (selectors.size() == before) {
            throw Shape.mistake(
                    rule,
                    "the rule names no case",
                    "Give it \"symptoms\", \"ids\", \"globs\" or \"topics\", or remove it");
        }
        // Removing the last id or the last symptom must not make the rule cover more.
        boolean narrowed = selectors.size() > before + symptoms.size();
        for (By by : By.values()) {
            if (rule.get(by.key()) != null && (by == By.SYMPTOM ? symptoms.isEmpty() : !narrowed)) {
                throw Shape.mistake(
                        rule,
                        "the rule's \"" + by.key() + "\" is empty",
                        "Remove the rule, or remove that key if it is to cover any "
                                + (by == By.SYMPTOM ? "symptom" : "case"));
            }
        }
    }

    private static @Nullable String words(Node rule, String key) {
        String text = Shape.optionalText(rule, key);
        return text == null || text.isBlank() ? null : text.strip();
    }

    static boolean deliberate(Node rule) {
        Node value = Shape.optional(rule, "deliberate");
        if (value == null) {
            return false;
        }
        return switch (Shape.scalar(value, "\"deliberate\"").toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw Shape.mistake(value, "\"deliberate\" is " + shown(value.text()), "Write true or false");
        };
    }

    private static List<Node.Member> members(Node node, String what) {
        if (node.is(Node.Kind.ARRAY) && node.items().isEmpty()) {
            return List.of();
        }
        return node.is(Node.Kind.OBJECT) ? node.members() : Shape.asMembers(node, what);
    }

    private static @Nullable Side side(String label) {
        return label.equals("client") ? Side.CLIENT : label.equals("server") ? Side.SERVER : null;
    }

    /** A text from the list or the suite, fit for a message. */
    static String shown(String text) {
        String quote = text.contains("\"") ? "'" : "\"";
        return quote + Texts.cut(Texts.oneLine(text), 120) + quote;
    }
}
