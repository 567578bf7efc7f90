package io.github.conjurecompliance.wire.secret;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A text with its escapes decoded, which knows where each of its characters was in the original. */
final class Unescaped {
    // JSON inside a JSON string inside a quotation has three levels of escapes.
    private static final int LEVELS = 3;
    private static final Pattern ESCAPE =
            Pattern.compile("\\\\u(\\p{XDigit}{4})|%(\\p{XDigit}{2})|&#x(\\p{XDigit}{1,4});"
                    + "|&#(\\d{1,4});|\\\\([\"'\\\\/bfnrt])|&(amp|lt|gt|quot|apos);");
    private static final Map<String, Character> NAMED = Map.of(
            "b", '\b', "f", '\f', "n", '\n', "r", '\r', "t", '\t', "amp", '&', "lt", '<', "gt", '>', "quot", '"',
            "apos", '\'');

    private final String text;
    private final IntUnaryOperator origins;

    private Unescaped(char[] characters, IntUnaryOperator origins) {
        for (int i = 0; i < characters.length; i++) {
            // A query may spell a space as a plus, and a UUID comes back in either letter case.
            char c = characters[i];
            characters[i] = c == '+' ? ' ' : Character.toLowerCase(c);
        }
        this.text = new String(characters);
        this.origins = origins;
    }

    /** The text as it is, and then after each round of decoding that changes it. */
    static List<Unescaped> levels(String original) {
        List<Unescaped> levels = new ArrayList<>();
        Unescaped level = new Unescaped(original.toCharArray(), at -> at);
        while (level != null) {
            levels.add(level);
            level = levels.size() > LEVELS ? null : level.decoded();
        }
        return levels;
    }

    /** In lower case, and with a space for each plus. */
    String text() {
        return text;
    }

    int origin(int at) {
        return origins.applyAsInt(at);
    }

    private @Nullable Unescaped decoded() {
        Matcher escape = ESCAPE.matcher(text);
        boolean found = escape.find();
        if (!found) {
            return null;
        }
        char[] characters = new char[text.length()];
        int[] starts = new int[text.length() + 1];
        int length = 0;
        for (int at = 0; at < text.length(); length++) {
            starts[length] = origin(at);
            if (found && escape.start() == at) {
                characters[length] = character(escape);
                at = escape.end();
                found = escape.find();
            } else {
                characters[length] = text.charAt(at++);
            }
        }
        starts[length] = origin(text.length());
        return new Unescaped(Arrays.copyOf(characters, length), at -> starts[at]);
    }

    private static char character(Matcher escape) {
        int group = 1;
        while (escape.group(group) == null) {
            group++;
        }
        String code = escape.group(group);
        return group <= 4
                ? (char) Integer.parseInt(code, group < 4 ? 16 : 10)
                : NAMED.getOrDefault(code, code.charAt(0));
    }
}
