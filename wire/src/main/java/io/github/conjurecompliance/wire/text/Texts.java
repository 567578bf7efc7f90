package io.github.conjurecompliance.wire.text;

import io.github.conjurecompliance.wire.json.JsonText;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** Prepares text for messages and names. Untrusted text is made safe and short enough to show. */
public final class Texts {
    private static final int QUOTED = 80;
    private static final int CONTEXT = 20;
    private static final Pattern USER_INFO = Pattern.compile("://[^\\s/]*@");

    private Texts() {}

    /** A JSON string, cut to fit within a sentence. */
    public static String quote(String text) {
        return brief(JsonText.quote(text.substring(0, Math.min(text.length(), QUOTED + 1))));
    }

    public static String brief(String text) {
        return text.length() <= QUOTED ? text : head(text, QUOTED) + "...";
    }

    /** Spells out line breaks, terminal controls and other invisible characters as escapes. */
    public static String oneLine(String text) {
        return JsonText.escape(text.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t"), Texts::isInvisible);
    }

    /** One word for a POSIX shell, in which nothing is expanded. */
    public static String shellWord(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }

    /** {@code 1 case}, {@code 2 cases}. */
    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    public static String capitalize(String word) {
        return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
    }

    public static String decapitalize(String word) {
        return word.substring(0, 1).toLowerCase(Locale.ROOT) + word.substring(1);
    }

    /** Keeps the start of a long text, and says how much is left out. */
    public static String cut(String text, int length) {
        if (text.length() <= length) {
            return text;
        }
        String head = head(text, length);
        return head + "... (" + (text.length() - head.length()) + " more)";
    }

    private static String head(String text, int length) {
        return text.substring(0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length);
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

    /** The text from just before its first difference from the other, if shortening would hide that difference. */
    public static String fromDifference(String text, String other, int shown) {
        int start = Arrays.mismatch(text.toCharArray(), other.toCharArray()) - CONTEXT;
        if (start + 2 * CONTEXT <= shown || Math.max(text.length(), other.length()) <= shown) {
            return text;
        }
        return "..." + text.substring(Character.isLowSurrogate(text.charAt(start)) ? start - 1 : start);
    }

    /** {@code is A instead of B}, with both shortened so that the difference is visible. */
    public static String differs(String expected, String actual) {
        return "is " + brief(fromDifference(actual, expected, QUOTED)) + " instead of "
                + brief(fromDifference(expected, actual, QUOTED));
    }

    /** Masks the user and the password of each URL in the text. */
    public static String withoutPasswords(String text) {
        return USER_INFO.matcher(text).replaceAll("://***@");
    }
}
