package io.github.conjurecompliance.verifier.ignore.edit;

import java.util.ArrayList;
import java.util.List;

/** The text of an ignore list that is known to parse, and the indentation and line ends that an edit has to match. */
public record ListText(String text, boolean yaml) {
    Span spans() {
        return yaml ? YamlSpans.of(this) : json(skipBlank(0));
    }

    String lineEnd() {
        return text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
    }

    /** One level of indentation. */
    String step() {
        return text.lines()
                .filter(line -> line.matches("(?s)[ \t]+[\\w\"'-].*"))
                .findFirst()
                .map(line ->
                        line.substring(0, line.length() - line.stripLeading().length()))
                .orElse("  ");
    }

    int startOfLine(int at) {
        int start = at;
        while (start > 0 && !isBreak(start - 1)) {
            start--;
        }
        return start;
    }

    int endOfLine(int at) {
        int end = at;
        while (end < text.length() && !isBreak(end)) {
            end++;
        }
        return end;
    }

    /** The white space that the line starts with. */
    String indent(int at) {
        return text.substring(startOfLine(at), skipSpaces(startOfLine(at)));
    }

    boolean startsLine(int at) {
        return skipSpaces(startOfLine(at)) == at;
    }

    int skipSpaces(int at) {
        int end = at;
        while (end < text.length() && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
            end++;
        }
        return end;
    }

    /** Steps back over white space, but not past {@code floor}. */
    int trimBack(int at, int floor) {
        int start = at;
        while (start > floor && text.charAt(start - 1) <= ' ') {
            start--;
        }
        return start;
    }

    /** The next character that is neither white space nor in a comment. */
    int skipBlank(int from) {
        int at = from;
        while (at < text.length()) {
            if (text.charAt(at) <= ' ') {
                at++;
            } else if (text.charAt(at) == '#' || (!yaml && text.startsWith("//", at))) {
                at = endOfLine(at);
            } else if (!yaml && text.startsWith("/*", at)) {
                at = text.indexOf("*/", at + 2) + 2;
            } else {
                break;
            }
        }
        return at;
    }

    /** The comma that follows a part between brackets, or -1. */
    int commaAfter(Span.Part part) {
        int next = skipBlank(part.value().end());
        return text.charAt(next) == ',' ? next : -1;
    }

    /** Whether the line is one whole comment. */
    boolean isComment(String line) {
        String content = line.strip();
        return content.startsWith("#")
                || (!yaml && content.startsWith("//"))
                || (!yaml && content.startsWith("/*") && content.indexOf("*/", 2) == content.length() - 2);
    }

    private boolean isBreak(int at) {
        return text.charAt(at) == '\n' || text.charAt(at) == '\r';
    }

    // Jackson has checked the syntax, but it does not tell where a token ends.
    private Span json(int start) {
        char first = text.charAt(start);
        int at = start + 1;
        if (first == '{' || first == '[') {
            List<Span.Part> parts = new ArrayList<>();
            for (at = skipBlank(at); "}]".indexOf(text.charAt(at)) < 0; ) {
                int value = first == '[' ? at : skipBlank(skipBlank(json(at).end()) + 1);
                Span.Part part = new Span.Part(at, json(value));
                parts.add(part);
                at = skipBlank(Math.max(commaAfter(part) + 1, part.value().end()));
            }
            return new Span(Span.YamlStyle.FLOW, start, at + 1, parts);
        } else if (first == '"') {
            while (text.charAt(at) != '"') {
                at += text.charAt(at) == '\\' ? 2 : 1;
            }
            return Span.scalar(start, at + 1);
        }
        while (at < text.length() && text.charAt(at) > ' ' && ",]}/#".indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return Span.scalar(start, at);
    }
}
