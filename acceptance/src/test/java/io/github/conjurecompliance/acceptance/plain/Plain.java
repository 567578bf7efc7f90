package io.github.conjurecompliance.acceptance.plain;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.acceptance.plain.Type.Kind;
import java.net.URLEncoder;
import java.nio.charset.CharacterCodingException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okio.Buffer;
import okio.ByteString;

/** Values as text: the PLAIN format, which is also what stands inside JSON's strings, and its escaping in URLs. */
final class Plain {
    private static final long MAX_SAFE = (1L << 53) - 1;
    private static final String WHOLE = "-?(0|[1-9][0-9]*)";
    // Java leaves out :00 seconds, which ISO 8601 allows.
    private static final Pattern DATETIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)(?:Z|([+-])([01]\\d|2[0-3]):([0-5]\\d))");
    private static final Map<Kind, Pattern> SHAPES = Map.of(
            Kind.BOOLEAN, Pattern.compile("true|false"),
            Kind.INTEGER, Pattern.compile(WHOLE),
            Kind.SAFELONG, Pattern.compile(WHOLE),
            Kind.DOUBLE, Pattern.compile("NaN|-?Infinity|" + WHOLE + "(\\.[0-9]+)?([eE][+-]?[0-9]+)?"),
            Kind.UUID, Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"),
            Kind.RID, Pattern.compile("ri\\.[a-z][a-z0-9-]*\\.([a-z0-9][a-z0-9-]*)?\\.[a-z][a-z0-9-]*\\.[\\w.-]+"),
            Kind.BEARERTOKEN, Pattern.compile("[\\w.~+/-]+=*"),
            Kind.ENUM, Pattern.compile("[A-Z][A-Z0-9]*(_[A-Z0-9]+)*"));

    private Plain() {}

    /** Throws {@link IllegalArgumentException} or {@link DateTimeException} unless the text is a value of the kind. */
    static Object parse(Kind kind, String text) {
        require(!SHAPES.containsKey(kind) || SHAPES.get(kind).matcher(text).matches());
        return switch (kind) {
            case BOOLEAN -> Boolean.valueOf(text);
            case INTEGER -> Integer.valueOf(text);
            case DOUBLE -> Double.valueOf(text);
            case UUID -> UUID.fromString(text);
            case DATETIME -> instant(text);
            case SAFELONG -> {
                long value = Long.parseLong(text);
                require(-MAX_SAFE <= value && value <= MAX_SAFE);
                yield value;
            }
            case BINARY -> {
                // The JDK's decoder does not insist on padding.
                require(text.length() % 4 == 0);
                yield ByteString.of(Base64.getDecoder().decode(text));
            }
            default -> text;
        };
    }

    static boolean isToken(String text) {
        return SHAPES.get(Kind.BEARERTOKEN).matcher(text).matches();
    }

    static String format(Object value) {
        return value instanceof ByteString bytes ? bytes.base64() : value.toString();
    }

    static String escape(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20").replace("*", "%2A");
    }

    /** Rejects a broken escape, where {@link java.net.URLDecoder} would put a replacement character. */
    static String unescape(String text) {
        Buffer bytes = new Buffer();
        int next = 0;
        while (next < text.length()) {
            boolean escaped = text.charAt(next) == '%';
            try {
                bytes.writeByte(escaped ? HexFormat.fromHexDigits(text, next + 1, next + 3) : text.charAt(next));
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw new InvalidValueException("a broken escape in " + text, e);
            }
            next += escaped ? 3 : 1;
        }
        return utf8(bytes.readByteString());
    }

    static String utf8(ByteString bytes) {
        try {
            return UTF_8.newDecoder().decode(bytes.asByteBuffer()).toString();
        } catch (CharacterCodingException e) {
            throw new InvalidValueException("the text is not UTF-8", e);
        }
    }

    private static Instant instant(String text) {
        Matcher parts = DATETIME.matcher(text);
        require(parts.matches());
        Instant local = LocalDateTime.parse(parts.group(1)).toInstant(ZoneOffset.UTC);
        // ZoneOffset ends at 18 hours, and RFC 3339 does not.
        return parts.group(2) == null
                ? local
                : local.minus(Duration.parse(parts.group(2) + "PT" + parts.group(3) + "H" + parts.group(4) + "M"));
    }

    private static void require(boolean valid) {
        if (!valid) {
            throw new IllegalArgumentException("malformed or out of range");
        }
    }
}
