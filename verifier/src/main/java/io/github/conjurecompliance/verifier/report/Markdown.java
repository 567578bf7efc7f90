package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.Notice;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;

/** Keeps untrusted text from becoming markup, a link or a mention in Markdown. */
final class Markdown {
    private static final int LONGEST = 500;
    private static final String ZERO_WIDTH = "&#8203;";

    private Markdown() {}

    static String text(String raw) {
        String text = Texts.cut(Texts.oneLine(raw.strip()), LONGEST);
        StringBuilder out = new StringBuilder();
        boolean onlyDigits = true;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '|' -> out.append("&#124;");
                // Code hosts find mentions and references after escapes are undone.
                case '@' -> out.append("`@`").append(ZERO_WIDTH);
                case '#' -> out.append("\\#").append(ZERO_WIDTH);
                case '\\', '`', '*', '_', '[', ']', '~', '$' -> out.append('\\').append(c);
                case ':' -> out.append(text.startsWith("//", i + 1) ? ":" + ZERO_WIDTH : ":");
                case '.' ->
                    out.append(
                            text.regionMatches(true, i - 3, "www", 0, 3) ? ZERO_WIDTH + "." : onlyDigits ? "\\." : ".");
                case '-', '+', '=', ')' -> out.append(onlyDigits ? "\\" : "").append(c);
                default -> out.append(c);
            }
            onlyDigits &= c >= '0' && c <= '9';
        }
        return out.toString();
    }

    /** A code span where the text is as tame as an id, and plain text otherwise. */
    static String id(String id) {
        String parts = id.replace('/', '-');
        return !id.isEmpty() && parts.equals(CaseIds.part(parts)) ? "`" + id + "`" : text(id);
    }

    /** A code span, so that it can be copied, unless the command contains something that could end that or its cell. */
    static String command(String command) {
        return command.matches("[ -~&&[^`|]]+") ? "`" + command + "`" : text(command);
    }

    /** Only a web address becomes a link. */
    static String link(String link) {
        return link.matches("https?://[!-~&&[^<>|\\\\`\"]]+") ? "[link](<" + link + ">)" : text(link);
    }

    static void notices(StringBuilder out, List<Notice> notices) {
        for (Notice notice : notices) {
            out.append("\n> **").append(notice.label()).append(":** ");
            out.append(text(notice.text().replace('\n', ' '))).append('\n');
        }
    }
}
