package io.github.conjurecompliance.verifier.value;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.UUID;

/** Makes random valid primitives over each type's whole range and in every legal spelling. It favours boundary values. */
final class RandomScalars {
    private static final String LOWER = "abcdefghijklmnopqrstuvwxyz";
    private static final String WORD = LOWER + LOWER.toUpperCase(Locale.ROOT) + "0123456789";
    private static final int[] TRICKY =
            "\"\\/%+&=?#;:,.' \t\n\r\0\u001f\u007f\u0085\u00a0\u00e9\u00df\u0130\u0301\u2028\ufeff\ufffd\u65e5\ud83c\udf50"
                    .codePoints()
                    .toArray();
    // From 1583, since ISO 8601 leaves earlier years to agreement, to 9998, so that no offset leaves four digits.
    private static final long FIRST_SECOND = -12_212_000_000L;
    private static final long LAST_SECOND = 253_370_000_000L;

    private final Random random;

    RandomScalars(Random random) {
        this.random = random;
    }

    Node of(Type.Primitive type) {
        if (random.nextInt(4) == 0) {
            Boundaries.Boundary edge = pick(Boundaries.of(type).valid());
            if (edge.level() == Level.MUST) {
                return edge.json();
            }
        }
        return switch (type) {
            case STRING -> Node.string(text());
            case BOOLEAN -> Node.bool(random.nextBoolean());
            case INTEGER -> Node.number(whole(31, Integer.MIN_VALUE, Integer.MAX_VALUE));
            case SAFELONG -> Node.number(whole(53, -Value.Whole.MAX_SAFELONG, Value.Whole.MAX_SAFELONG));
            case DOUBLE -> real();
            case DATETIME -> Node.string(datetime());
            case UUID -> {
                String text = new UUID(random.nextLong(), random.nextLong()).toString();
                yield Node.string(random.nextInt(3) == 0 ? text.toUpperCase(Locale.ROOT) : text);
            }
            case BINARY -> {
                byte[] bytes = new byte[length()];
                random.nextBytes(bytes);
                yield Node.string(Bytes.of(bytes).base64());
            }
            case BEARERTOKEN -> Node.string(word(WORD + "-._~+/", 1 + length()) + "=".repeat(random.nextInt(3)));
            case RID ->
                Node.string("ri." + ridPart() + "."
                        + (random.nextInt(3) == 0 ? "" : word(LOWER + "0123456789", 1 + random.nextInt(4))) + "."
                        + ridPart() + "." + word(WORD + "_.-", 1 + length()));
            case ANY -> any(2);
        };
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    String text() {
        if (random.nextInt(12) == 0) {
            return pick(List.of("__proto__", "constructor", "length", "type", "true", "1e3", "-0", "undefined"));
        }
        StringBuilder text = new StringBuilder();
        int kind = random.nextInt(4);
        for (int left = length(); left > 0; left--) {
            int point = kind == 0 || random.nextInt(3) == 0
                    ? WORD.charAt(random.nextInt(WORD.length()))
                    : kind == 1
                            ? ' ' + random.nextInt(95)
                            : kind == 2
                                    ? TRICKY[random.nextInt(TRICKY.length)]
                                    : random.nextInt(1 << (7 + random.nextInt(14)));
            boolean surrogate = point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
            text.appendCodePoint(surrogate ? '?' : point);
        }
        return text.toString();
    }

    private int length() {
        return random.nextInt(random.nextInt(12) == 0 ? 300 : 9);
    }

    private String word(String letters, int length) {
        StringBuilder word = new StringBuilder();
        while (word.length() < length) {
            word.append(letters.charAt(random.nextInt(letters.length())));
        }
        return word.toString();
    }

    private String ridPart() {
        return word(LOWER, 1) + word(LOWER + "0123456789-", random.nextInt(5));
    }

    /** Every bit length is equally likely, and half of the numbers are next to a power of two. */
    private long whole(int bits, long least, long most) {
        long power = 1L << random.nextInt(bits + 1);
        long size = random.nextBoolean() ? power + random.nextInt(3) - 1 : (random.nextLong() >>> 1) % power;
        return Math.max(least, Math.min(most, random.nextBoolean() ? size : -size));
    }

    private Node real() {
        String sign = random.nextBoolean() ? "" : "-";
        String digits = Long.toString(1 + Math.abs(whole(62, -Long.MAX_VALUE / 2, Long.MAX_VALUE / 2)));
        return switch (random.nextInt(6)) {
            case 0 -> Node.number(sign + digits + "0".repeat(random.nextInt(3)));
            case 1 -> Node.number(sign + digits + "." + word("0123456789", 1 + random.nextInt(20)));
            case 2 ->
                Node.number(sign
                        + digits.charAt(0)
                        + pick(List.of("", ".0", ".25"))
                        + pick(List.of("e", "E"))
                        + pick(List.of("", "+", "-", "0", "-0"))
                        + random.nextInt(random.nextBoolean() ? 25 : 300));
            case 3 -> Node.number(sign + "0." + "0".repeat(random.nextInt(12)) + digits);
            case 4 -> Node.string(pick(List.of("NaN", "Infinity", "-Infinity")));
            default -> Json.tree(new Value.Real(Double.longBitsToDouble(random.nextLong())));
        };
    }

    private String datetime() {
        long second = random.nextBoolean()
                ? random.nextInt()
                : FIRST_SECOND + (random.nextLong() >>> 1) % (LAST_SECOND - FIRST_SECOND);
        ZoneOffset offset = ZoneOffset.ofTotalSeconds(random.nextInt(3) == 0 ? 0 : 900 * (random.nextInt(105) - 48));
        String local = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT)
                .format(Instant.ofEpochSecond(second - second % pick(List.of(1, 1, 60, 86_400)))
                        .atOffset(offset));
        int digits = pick(List.of(0, 0, 3, 3, 1 + random.nextInt(9)));
        return local
                + (digits == 0 ? "" : "." + word("0123456789", digits))
                + (offset.getTotalSeconds() == 0 && random.nextInt(4) == 0 ? "+00:00" : offset.getId());
    }

    /** It never contains a null, because the spec does not say whether that is valid. */
    private Node any(int depth) {
        int kind = random.nextInt(depth == 0 ? 4 : 6);
        if (kind < 4) {
            return of(List.of(
                            Type.Primitive.STRING,
                            Type.Primitive.BOOLEAN,
                            Type.Primitive.SAFELONG,
                            Type.Primitive.DOUBLE)
                    .get(kind));
        }
        Map<String, Node> members = new LinkedHashMap<>();
        for (int left = random.nextInt(4); left > 0; left--) {
            members.put(text(), any(depth - 1));
        }
        return kind == 4 ? Node.of(members) : Node.array(List.copyOf(members.values()));
    }
}
