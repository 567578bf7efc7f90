package io.github.conjurecompliance.verifier.source.explore;

import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Another way to write a message, which does not change its meaning. */
enum WireForm {
    WHITE_SPACE,
    ESCAPES,
    /** Lower-case hex digits, needless escapes, and a plus for a space in the query. */
    URL_SPELLING,
    CHUNKS,
    /** A 204 for an empty collection. */
    NO_CONTENT,
    SMILE;

    private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"");
    private static final Pattern CHARACTER = Pattern.compile("(?s)\\\\u....|\\\\.|[^\"]");

    static String json(Node tree, Set<WireForm> forms) {
        String text = forms.contains(WHITE_SPACE)
                ? " " + JsonText.print(tree, (node, depth) -> true).replace("\n  ", "\r\n\t")
                : tree.toString();
        return !forms.contains(ESCAPES)
                ? text
                : STRING.matcher(text)
                        .replaceAll(string -> Matcher.quoteReplacement(CHARACTER
                                .matcher(string.group())
                                .replaceAll(each -> Matcher.quoteReplacement(escaped(each.group())))));
    }

    static String target(String target, Set<WireForm> forms) {
        if (!forms.contains(URL_SPELLING)) {
            return target;
        }
        String[] parts = Pattern.compile("%..")
                .matcher(target)
                .replaceAll(escape -> escape.group().toLowerCase(Locale.ROOT))
                .split("\\?", 2);
        return parts[0]
                + (parts.length == 1
                        ? ""
                        : "?"
                                + parts[1].replace("%20", "+")
                                        .replace("~", "%7e")
                                        .replace("%3a", ":")
                                        .replace("%2f", "/")
                                        .replace("%2c", ","));
    }

    private static String escaped(String character) {
        if (character.startsWith("\\") || character.equals("/")) {
            return character.equals("/") ? "\\/" : character;
        }
        return character.matches("[b-z0-9]")
                ? character
                : character
                        .chars()
                        .mapToObj(unit -> "\\u" + HexFormat.of().toHexDigits((char) unit))
                        .collect(Collectors.joining());
    }
}
