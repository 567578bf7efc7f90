package io.github.conjurecompliance.wire.secret;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.conjurecompliance.wire.text.Bytes;
import java.nio.CharBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A set of secret values, which it can find in any text: unchanged, escaped for JSON, a URL or HTML, in another letter
 * case, or cut short.
 */
public final class SecretValues {
    public static final String MASK = "***";

    /** Marks the place where a text was cut. */
    public static final String ELLIPSIS = "...";

    // A shorter secret is matched only as a whole word, because it would be part of many other words.
    private static final int MIN_LENGTH_INSIDE_WORD = 5;
    // How many leading characters of a secret count as a match: before an ellipsis, at the end of a word, and anywhere.
    private static final int BEFORE_ELLIPSIS = 3;
    private static final int BEFORE_WORD_END = 8;
    private static final int ANYWHERE = 16;

    private final List<SecretValues> included;
    private final NavigableSet<CharSequence> spellings = new TreeSet<>(CharSequence::compare);
    private final BitSet firstCharacters = new BitSet();
    private long size;

    /** It also finds the values of the {@code included} ones. */
    public SecretValues(SecretValues... included) {
        this.included = List.of(included);
    }

    public SecretValues add(String value) {
        // These values reveal nothing, and appear in many messages.
        if (!value.isBlank() && !Set.of("true", "false", "null").contains(value)) {
            // Escapes in a URL, and the bytes of a binary body, are read as one character each.
            for (String form : List.of(value, Bytes.utf8(value).decode(ISO_8859_1))) {
                for (Unescaped level : Unescaped.levels(form)) {
                    size += spellings.add(level.text()) ? level.text().length() : 0;
                    firstCharacters.set(level.text().charAt(0));
                }
            }
        }
        return this;
    }

    /** The number of characters that it keeps. */
    public long size() {
        return size;
    }

    public boolean isEmpty() {
        return spellings.isEmpty() && included.stream().allMatch(SecretValues::isEmpty);
    }

    public boolean occurIn(String text) {
        return !find(text).isEmpty();
    }

    public String mask(String text) {
        BitSet secret = find(text);
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (int start = secret.nextSetBit(0); start >= 0; start = secret.nextSetBit(done)) {
            out.append(text, done, start).append(MASK);
            done = secret.nextClearBit(start);
        }
        return done == 0 ? text : out.append(text, done, text.length()).toString();
    }

    private BitSet find(String text) {
        BitSet secret = new BitSet();
        if (!isEmpty()) {
            Unescaped.levels(text).forEach(level -> mark(level, secret));
        }
        return secret;
    }

    private void mark(Unescaped level, BitSet secret) {
        included.forEach(other -> other.mark(level, secret));
        String text = level.text();
        for (int at = 0; !spellings.isEmpty() && at < text.length(); ) {
            int length = Math.max(startAt(text, at), pieceAfterEllipsis(text, at));
            if (length > 0) {
                secret.set(level.origin(at), level.origin(at + length));
            }
            at += Math.max(1, length);
        }
    }

    /** The length of the secret, or of the start of a secret, at this position. Zero if there is none. */
    private int startAt(String text, int at) {
        if (!firstCharacters.get(text.charAt(at))) {
            return 0;
        }
        // In a sorted set, a text shares its longest prefix with one of its two neighbours.
        CharSequence rest = CharBuffer.wrap(text, at, text.length());
        int length = Math.max(
                commonPrefixLength(rest, spellings.floor(rest)), commonPrefixLength(rest, spellings.ceiling(rest)));
        if (length >= ANYWHERE || (length >= BEFORE_WORD_END && !isInWord(text, at + length))) {
            return length;
        }
        for (; length > 0; length--) {
            if ((length >= BEFORE_ELLIPSIS && text.startsWith(ELLIPSIS, at + length) && !isInWord(text, at - 1))
                    || (spellings.contains(rest.subSequence(0, length)) && isWholeMatch(text, at, length))) {
                break;
            }
        }
        return length;
    }

    /** Matches the middle of a secret, because a message about two long values shows them from where they differ. */
    private int pieceAfterEllipsis(String text, int at) {
        int longest = 0;
        if (text.startsWith(ELLIPSIS, at - ELLIPSIS.length()) && at + BEFORE_WORD_END <= text.length()) {
            String piece = text.substring(at, at + BEFORE_WORD_END);
            CharSequence rest = CharBuffer.wrap(text, at, text.length());
            for (CharSequence each : spellings) {
                int from = each.toString().indexOf(piece);
                longest = from < 0
                        ? longest
                        : Math.max(longest, commonPrefixLength(rest, CharBuffer.wrap(each, from, each.length())));
            }
        }
        return longest;
    }

    private static boolean isWholeMatch(String text, int at, int length) {
        // One or two characters between spaces are more likely a word of the kit's own sentence.
        return length >= MIN_LENGTH_INSIDE_WORD
                || (!isInWord(text, at - 1)
                        && !isInWord(text, at + length)
                        && (length > 2 || !text.startsWith(" ", at + length)));
    }

    private static boolean isInWord(String text, int at) {
        return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
    }

    private static int commonPrefixLength(CharSequence text, @Nullable CharSequence other) {
        int length = 0;
        while (other != null
                && length < Math.min(text.length(), other.length())
                && text.charAt(length) == other.charAt(length)) {
            length++;
        }
        return length;
    }
}
