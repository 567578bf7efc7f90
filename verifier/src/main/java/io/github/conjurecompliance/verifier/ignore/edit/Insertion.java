package io.github.conjurecompliance.verifier.ignore.edit;

import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Adds entries to the text of an ignore list, in the style of the entries around them. */
public final class Insertion {
    private static final String IDS = "ids";
    private static final String GLOBS = "globs";
    private static final String SYMPTOMS = "symptoms";

    private record Edit(int start, int end, String text) {}

    private final ListText file;
    private final String lineEnd;
    private final String step;
    private final List<Edit> edits = new ArrayList<>();

    private Insertion(ListText file) {
        this.file = file;
        this.lineEnd = file.lineEnd();
        this.step = file.step();
    }

    /** Merges {@code more} into the document: objects key by key, and arrays by appending. */
    public static String merge(ListText file, Node root, Node more) {
        Insertion insertion = new Insertion(file);
        if (root.line() == 0) {
            return insertion.begin(more);
        }
        insertion.merge(root, file.spans(), null, more);
        // The sort is stable, so where two edits meet, the inner one stays first.
        insertion.edits.sort(Comparator.comparingInt(Edit::start));
        StringBuilder out = new StringBuilder();
        int at = 0;
        for (Edit edit : insertion.edits) {
            out.append(file.text(), at, edit.start()).append(edit.text());
            at = edit.end();
        }
        return out.append(file.text(), at, file.text().length()).toString();
    }

    /** For a file that is empty or has only comments. */
    private String begin(Node more) {
        String comments = file.text().stripTrailing();
        String content = file.yaml() ? block(more, "").stripLeading() : flow(more, "");
        return (comments.isEmpty() ? "" : comments + lineEnd) + content + lineEnd;
    }

    /** {@code holder} is the part that the value belongs to, if that is in a YAML block. */
    private void merge(Node node, Span span, Span.@Nullable Part parent, Node more) {
        if (span.parts().isEmpty()) {
            fill(node, span, parent, more);
            return;
        }
        List<Node.Member> members = new ArrayList<>();
        for (Node.Member member : more.members()) {
            descend(node, span, lastIndex(node, member.key()), member.value(), () -> members.add(member));
        }
        List<Node> items = new ArrayList<>();
        for (Node item : more.items()) {
            String key = item.get(IDS) != null ? IDS : GLOBS;
            descend(node, span, sameRule(node, item, key), Node.of(key, item.get(key)), () -> items.add(item));
        }
        if (members.isEmpty() && items.isEmpty()) {
            return;
        }
        Node rest = items.isEmpty() ? Node.object(members) : Node.array(items);
        if (span.style() == Span.YamlStyle.BLOCK) {
            insert(file.endOfLine(span.end()), block(rest, column(span.last())));
        } else {
            appendBetweenBrackets(span, rest);
        }
    }

    private void descend(Node node, Span span, int index, Node more, Runnable absent) {
        if (index < 0) {
            absent.run();
            return;
        }
        Span.Part part = span.parts().get(index);
        merge(
                Removal.children(node).get(index),
                part.value(),
                span.style() == Span.YamlStyle.BLOCK ? part : null,
                more);
    }

    private static int lastIndex(Node object, String key) {
        int index = object.members().size() - 1;
        while (index >= 0 && !object.members().get(index).key().equals(key)) {
            index--;
        }
        return index;
    }

    /**
     * New ids or globs are added only to a rule that is otherwise the same, because another rule's reason may not apply
     * to them. A rule that has none yet is preferred, because they are added to narrow it.
     */
    private static int sameRule(Node rules, Node added, String key) {
        int first = -1;
        for (int i = 0; added.get(key) != null && i < rules.items().size(); i++) {
            Node rule = rules.items().get(i);
            if (rule.with(key, null).toString().equals(added.with(key, null).toString())) {
                if (rule.get(key) == null) {
                    return i;
                }
                first = first < 0 ? i : first;
            }
        }
        return first;
    }

    /** The value is null, left empty, or a pair of brackets with at most comments between them. */
    private void fill(Node node, Span span, Span.@Nullable Part parent, Node more) {
        boolean brackets = span.style() == Span.YamlStyle.FLOW;
        int inner = brackets ? file.trimBack(span.end() - 1, span.start() + 1) : span.start();
        String indent = file.indent(span.start());
        if (brackets && inner > span.start() + 1 && node.is(more.kind())) {
            insert(inner, flowParts(more, indent + step));
        } else if (parent != null) {
            int start = file.trimBack(span.start(), parent.start());
            edits.add(new Edit(start < file.startOfLine(span.start()) ? span.start() : start, span.end(), ""));
            insert(file.endOfLine(span.end()), block(more, column(parent) + step));
        } else if (file.yaml() && span.start() == file.startOfLine(span.start()) && isLast(span)) {
            edits.add(new Edit(span.start(), span.end(), block(more, "").stripLeading()));
        } else {
            edits.add(new Edit(span.start(), span.end(), (span.start() == span.end() ? " " : "") + flow(more, indent)));
        }
    }

    private boolean isLast(Span span) {
        return file.skipBlank(span.end()) == file.text().length();
    }

    private void appendBetweenBrackets(Span span, Node more) {
        Span.Part last = span.last();
        if (!file.startsLine(last.start())) {
            insert(last.value().end(), ", " + inlineParts(more));
            return;
        }
        boolean trailingComma = file.commaAfter(last) >= 0;
        if (!trailingComma) {
            insert(last.value().end(), ",");
        }
        insert(
                file.trimBack(span.end() - 1, last.value().end()),
                flowParts(more, file.indent(last.start())) + (trailingComma ? "," : ""));
    }

    private void insert(int at, String text) {
        edits.add(new Edit(at, at, text));
    }

    private String column(Span.Part part) {
        return " ".repeat(part.start() - file.startOfLine(part.start()));
    }

    /** YAML lines, each with a line end before it. */
    private String block(Node node, String indent) {
        StringBuilder out = new StringBuilder();
        for (Node.Member member : node.members()) {
            out.append(lineEnd).append(indent).append(key(member.key())).append(':');
            boolean oneLine =
                    Removal.children(member.value()).isEmpty() || member.key().equals(SYMPTOMS);
            out.append(oneLine ? " " + inline(member.value()) : block(member.value(), indent + step));
        }
        for (Node item : node.items()) {
            out.append(lineEnd).append(indent).append("- ");
            out.append(
                    item.is(Node.Kind.STRING)
                            ? quote(item.text())
                            : block(item, indent + "  ").stripLeading());
        }
        return out.toString();
    }

    private String flow(Node node, String indent) {
        if (Removal.children(node).isEmpty()
                || (node.get(SYMPTOMS) != null && node.get(IDS) == null && node.get(GLOBS) == null)) {
            return inline(node);
        }
        return bracket(node, flowParts(node, indent + step) + lineEnd + indent);
    }

    private String flowParts(Node node, String indent) {
        return parts(
                node,
                ",",
                lineEnd + indent,
                value -> value.equals(node.get(SYMPTOMS)) ? inline(value) : flow(value, indent));
    }

    private String inline(Node node) {
        return node.is(Node.Kind.STRING) ? quote(node.text()) : bracket(node, inlineParts(node));
    }

    private String inlineParts(Node node) {
        return parts(node, ", ", "", this::inline);
    }

    private String parts(Node node, String between, String before, Function<Node, String> print) {
        StringJoiner out = new StringJoiner(between);
        node.members().forEach(member -> out.add(before + key(member.key()) + ": " + print.apply(member.value())));
        node.items().forEach(item -> out.add(before + print.apply(item)));
        return out.toString();
    }

    private static String bracket(Node node, String content) {
        return node.is(Node.Kind.OBJECT) ? "{" + content + "}" : "[" + content + "]";
    }

    private String key(String key) {
        return file.yaml() && key.matches("[A-Za-z][\\w.]*") ? key : quote(key);
    }

    /** YAML accepts JSON's escapes, so a text with an invisible character gets double quotes. */
    private String quote(String text) {
        if (file.yaml() && Texts.oneLine(text).equals(text)) {
            return "'" + text.replace("'", "''") + "'";
        }
        return Texts.oneLine(JsonText.quote(text));
    }
}
