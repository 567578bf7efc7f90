package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.verifier.input.Documents;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.Shape;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the structure of a test-cases.json, and gives each entry its id. */
final class SuiteReader {
    record Content(@Nullable String version, boolean partial, List<String> notes, List<Case> cases) {}

    private static final List<String> CASE_KEYS =
            List.of("label", "kind", "args", "auth", "request", "response", "returns");

    private final String file;
    private final Lowering lowering;
    private final List<Case> cases = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();

    SuiteReader(String file, Lowering lowering) {
        this.file = file;
        this.lowering = lowering;
    }

    Content read(Node document) {
        Node format = Shape.optional(document, "formatVersion");
        if (format != null) {
            Documents.checkFormat(format, Suite.FORMAT_VERSION, "the suite");
        }
        if (document.get("services") != null) {
            throw Shape.mistake(
                    document,
                    "this is a Conjure IR, not a suite of test cases",
                    "Check that the two files are not swapped");
        }
        Shape.onlyKeys(
                document,
                "the suite",
                List.of("formatVersion", "version", "partial", "notes", "client", "server", "$schema"));
        for (Side side : Side.values()) {
            Node sections = Shape.optional(document, side.label());
            if (sections != null) {
                Shape.onlyKeys(
                        sections,
                        "\"" + side.label() + "\"",
                        Section.of(side).stream().map(Section::key).toList());
                for (Section section : Section.of(side)) {
                    for (Node.Member endpoint : Shape.members(sections, section.key())) {
                        endpoint(side, section, endpoint);
                    }
                }
            }
        }
        if (cases.isEmpty()) {
            throw Shape.mistake(document, "the suite has no cases", "Add some under \"client\" or \"server\"");
        }
        List<String> notes = Shape.items(document, "notes").stream()
                .map(note -> Shape.scalar(note, "a note"))
                .toList();
        return new Content(
                Shape.optionalText(document, "version"),
                "true".equals(Shape.optionalText(document, "partial")),
                notes,
                List.copyOf(cases));
    }

    private void endpoint(Side side, Section section, Node.Member member) {
        Endpoint endpoint = lowering.endpoints().find(member, section);
        String what = "\"" + member.key() + "\"";
        List<Node> contents = new ArrayList<>();
        List<Node> labels = List.of();
        int positives = Integer.MAX_VALUE;
        if (section == Section.AUTO_DESERIALIZE) {
            Shape.onlyKeys(member.value(), what, List.of("positive", "negative", "labels"));
            contents.addAll(Shape.items(member.value(), "positive"));
            positives = contents.size();
            contents.addAll(Shape.items(member.value(), "negative"));
            labels = Shape.items(member.value(), "labels");
            if (!labels.isEmpty() && labels.size() != contents.size()) {
                throw Shape.mistake(
                        member.value(),
                        what + " has " + labels.size() + " labels for " + contents.size() + " cases",
                        "Give one for each positive and then each negative, or none");
            }
        } else {
            contents.addAll(Shape.asItems(member.value(), what));
        }
        String prefix = side.label() + "/" + section.key() + "/" + CaseIds.part(member.key()) + "/";
        for (int i = 0; i < contents.size(); i++) {
            Node content = contents.get(i);
            Kind kind = i < positives ? Kind.POSITIVE : Kind.NEGATIVE;
            Label label;
            if (section.listsTexts()) {
                Shape.scalar(content, "a case of " + what);
                label = Label.read(labels.isEmpty() ? null : labels.get(i));
            } else {
                Shape.onlyKeys(content, "a case of " + what, CASE_KEYS);
                label = Label.read(Shape.optional(content, "label"));
                kind = Objects.requireNonNullElse(Shape.optionalConstant(content, "kind", Kind.class), kind);
            }
            Entry entry = new Entry(side, section, member.key(), endpoint, i, kind, label, content);
            cases.add(new Case(unique(prefix + name(entry)), entry, file, lowering));
        }
    }

    private static String name(Entry entry) {
        if (entry.label().name() != null) {
            return entry.label().name();
        }
        String text = entry.section().listsTexts()
                ? entry.content().text()
                : Lowering.essence(entry.content()).toString();
        return entry.kind().label() + "-" + CaseIds.hash(text);
    }

    private String unique(String id) {
        String candidate = id;
        for (int repeat = 2; !ids.add(candidate); repeat++) {
            candidate = id + "-" + repeat;
        }
        return candidate;
    }
}
