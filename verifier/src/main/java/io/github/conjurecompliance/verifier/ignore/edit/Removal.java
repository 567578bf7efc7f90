package io.github.conjurecompliance.verifier.ignore.edit;

import io.github.conjurecompliance.wire.json.Node;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/**
 * Removes entries from the text of an ignore list. A comment at the end of a removed line is removed too, and a comment
 * on its own line is kept.
 */
public final class Removal {
    private final ListText file;
    private final Set<Node> removed;
    private final BitSet cut = new BitSet();
    private final BitSet inScalar = new BitSet();

    private Removal(ListText file, Set<Node> removed) {
        this.file = file;
        this.removed = removed;
    }

    /** Removes each member or item whose value is in the set. */
    public static String remove(ListText file, Node root, Set<Node> removed) {
        Removal removal = new Removal(file, removed);
        Span span = file.spans();
        removal.markScalars(span);
        removal.mark(root, span);
        return removal.rest();
    }

    public static List<Node> children(Node node) {
        return node.is(Node.Kind.OBJECT)
                ? node.members().stream().map(Node.Member::value).toList()
                : node.items();
    }

    private void markScalars(Span span) {
        if (span.style() == Span.YamlStyle.SCALAR) {
            inScalar.set(span.start(), span.end());
        }
        span.parts().forEach(part -> markScalars(part.value()));
    }

    private void mark(Node node, Span span) {
        List<Node> children = children(node);
        Span.Part lastKept = null;
        for (int i = 0; i < children.size(); i++) {
            Span.Part part = span.parts().get(i);
            if (!removed.contains(children.get(i))) {
                lastKept = part;
                mark(children.get(i), part.value());
                continue;
            }
            cut.set(part.start(), part.value().end());
            if (span.style() == Span.YamlStyle.FLOW) {
                cutComma(part);
            }
        }
        if (span.style() == Span.YamlStyle.FLOW
                && lastKept != null
                && removed.contains(children.get(children.size() - 1))
                && file.commaAfter(span.last()) < 0) {
            cutComma(lastKept);
        }
    }

    private void cutComma(Span.Part part) {
        int comma = file.commaAfter(part);
        if (comma >= 0) {
            int next = file.skipSpaces(comma + 1);
            cut.set(comma, file.skipBlank(next) == next ? next : comma + 1);
        }
    }

    private String rest() {
        String text = file.text();
        StringBuilder out = new StringBuilder();
        boolean afterBlank = false;
        boolean afterGap = false;
        // The column of a YAML dash whose own line is gone, and which moves to the item's next key.
        int dash = -1;
        // A comment whose entries are removed is moved left to their margin, or it could become part of a block scalar
        // above.
        int margin = Integer.MAX_VALUE;
        for (int start = 0, next; start < text.length(); start = next) {
            int end = file.endOfLine(start);
            next = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
            String whole = text.substring(start, end);
            boolean comment = file.isComment(whole) && !inScalar.get(file.skipSpaces(start));
            boolean touched = !comment && !cut.get(start, next).isEmpty();
            StringBuilder line = touched ? uncut(start, end) : new StringBuilder(whole);
            String content = line.toString().strip();
            if (touched && file.yaml() && content.matches("-(\\s+#.*)?")) {
                dash = line.indexOf("-");
                margin = Math.min(margin, dash);
            } else if (touched && (content.isEmpty() || file.isComment(content))) {
                afterGap = true;
                margin = whole.isBlank()
                        ? margin
                        : Math.min(margin, file.indent(start).length());
            } else if (!content.isEmpty() || !afterBlank || !afterGap) {
                if (comment) {
                    line.delete(0, Math.max(0, file.indent(start).length() - margin));
                } else if (!content.isEmpty()) {
                    if (dash >= 0) {
                        line.setCharAt(dash, '-');
                    }
                    dash = -1;
                    margin = Integer.MAX_VALUE;
                }
                out.append(line).append(text, end, next);
                afterBlank = content.isEmpty();
                afterGap = false;
            }
        }
        String rest = out.toString();
        return afterGap && afterBlank && !rest.isBlank() ? rest.stripTrailing() + file.lineEnd() : rest;
    }

    private StringBuilder uncut(int start, int end) {
        StringBuilder line = new StringBuilder();
        for (int at = cut.nextClearBit(start); at < end; at = cut.nextClearBit(at + 1)) {
            line.append(file.text().charAt(at));
        }
        return line;
    }
}
