package io.github.conjurecompliance.wire.input;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds what a misspelled name was probably meant to be. */
public final class Spelling {
    // Edit distance is quadratic, and a case's text can be many kilobytes long.
    private static final int COMPARED = 200;

    private Spelling() {}

    public static Optional<String> nearest(String text, Collection<String> candidates) {
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String candidate : candidates) {
            int distance = distance(head(text), head(candidate));
            if (distance < least) {
                least = distance;
                best = candidate;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Suggests a fix, for an {@link InputException}. */
    public static String suggest(String text, Collection<String> candidates) {
        return nearest(text, candidates)
                .filter(name -> isNear(head(text), head(name)))
                .map(name -> "Correct it (the nearest is \"" + name + "\") or remove it")
                .orElse(candidates.isEmpty() ? "Remove it" : "Correct it or remove it");
    }

    /** The nearest name is suggested only if it is really similar. */
    private static boolean isNear(String typed, String name) {
        return distance(typed, name) <= Math.max(2, Math.max(typed.length(), name.length()) / 3)
                || name.contains(typed)
                || typed.contains(name);
    }

    private static String head(String text) {
        return text.substring(0, Math.min(text.length(), COMPARED)).toLowerCase(Locale.ROOT);
    }

    private static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
