package io.github.conjurecompliance.verifier.input;

import java.util.HexFormat;

/** Makes untrusted text fit to show. */
public final class Texts {
    private Texts() {}

    /** Spells out line breaks, terminal controls and other invisible characters as escapes. */
    public static String oneLine(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            i += Character.charCount(point);
            if (point == '\n' || point == '\r' || point == '\t') {
                out.append(point == '\n' ? "\\n" : point == '\r' ? "\\r" : "\\t");
            } else if (isInvisible(point)) {
                for (char unit : Character.toChars(point)) {
                    out.append("\\u").append(HexFormat.of().toHexDigits(unit));
                }
            } else {
                out.appendCodePoint(point);
            }
        }
        return out.toString();
    }

    /** Keeps the start of a long text, and says how much is left out. */
    public static String cut(String text, int length) {
        if (text.length() <= length) {
            return text;
        }
        int end = Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length;
        return text.substring(0, end) + "... (" + (text.length() - end) + " more)";
    }

    private static boolean isInvisible(int point) {
        int type = Character.getType(point);
        return type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.SURROGATE
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR
                || point == 0xFFFE
                || point == 0xFFFF;
    }
}
