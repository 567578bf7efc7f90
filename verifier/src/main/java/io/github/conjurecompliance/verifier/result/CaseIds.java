package io.github.conjurecompliance.verifier.result;

import io.github.conjurecompliance.wire.text.Bytes;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** The parts of a case's id, and globs over ids. */
public final class CaseIds {
    /** The section and the topic of tests with random messages. */
    public static final String EXPLORE = "explore";

    /** The section and the topic of tests that compare two versions of an API. */
    public static final String BREAKING = "breaking";

    /** The section and the topic of tests that check real traffic. */
    public static final String TRAFFIC = "traffic";

    private CaseIds() {}

    /** Replaces each character that an id cannot contain. */
    public static String part(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (c >= 128 || !(Character.isLetterOrDigit(c) || c == '.' || c == '_')) {
                chars[i] = '-';
            }
        }
        return new String(chars);
    }

    /** Eight hex digits. Users keep these in ignore lists, so the function can never change. */
    public static String hash(String text) {
        return hash(Bytes.utf8(text));
    }

    public static String hash(Bytes bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes.toArray());
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    /** A star stays within a part of the id, and two stars cross parts. */
    public static Predicate<String> glob(String glob) {
        // Most ids lack the glob's longest literal part, and looking for that is much quicker than matching.
        String piece = Stream.of(glob.split("\\*", -1))
                .max(Comparator.comparingInt(String::length))
                .orElseThrow();
        return id -> id.contains(piece) && matches(glob, id);
    }

    // Not a regex: a glob with many stars would backtrack without end.
    private static boolean matches(String glob, String id) {
        boolean[] reached = new boolean[id.length() + 1];
        reached[0] = true;
        for (int g = 0; g < glob.length(); g++) {
            char c = glob.charAt(g);
            boolean any = false;
            if (c == '*') {
                boolean crosses = g + 1 < glob.length() && glob.charAt(g + 1) == '*';
                for (int i = 1; i <= id.length(); i++) {
                    reached[i] |= reached[i - 1] && (crosses || id.charAt(i - 1) != '/');
                }
                continue;
            }
            for (int i = id.length(); i > 0; i--) {
                reached[i] = reached[i - 1] && id.charAt(i - 1) == c;
                any |= reached[i];
            }
            reached[0] = false;
            if (!any) {
                return false;
            }
        }
        return reached[id.length()];
    }
}
