package io.github.conjurecompliance.wire.value;

import io.github.conjurecompliance.wire.tree.JsonText;

/** Spells JSON paths and the values that messages quote. */
public final class Paths {
    private static final int QUOTED = 80;

    private Paths() {}

    public static String key(String parent, String key) {
        boolean simple = !key.isEmpty() && key.length() <= QUOTED;
        for (int i = 0; simple && i < key.length(); i++) {
            char c = key.charAt(i);
            simple = c == '_' || c == '-' || (c < 128 && Character.isLetterOrDigit(c));
        }
        return simple ? parent + "." + key : parent + "[" + quote(key) + "]";
    }

    public static String index(String parent, int index) {
        return parent + "[" + index + "]";
    }

    public static String quote(String text) {
        return brief(JsonText.quote(text.substring(0, Math.min(text.length(), QUOTED + 1))));
    }

    public static String brief(String text) {
        if (text.length() <= QUOTED) {
            return text;
        }
        return text.substring(0, Character.isHighSurrogate(text.charAt(QUOTED - 1)) ? QUOTED - 1 : QUOTED) + "...";
    }
}
