package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the text of one scalar. JSON and PLAIN share these grammars, and differ only in the clause. */
final class Scalars {
    private static final Pattern BEARER_TOKEN = Pattern.compile("[A-Za-z0-9._~+/-]+=*");
    private static final Pattern RID =
            Pattern.compile("ri\\.[a-z][a-z0-9-]*\\.([a-z0-9][a-z0-9-]*)?\\.[a-z][a-z0-9-]*\\.[A-Za-z0-9_.-]+");
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern ENUM_NAME = Pattern.compile("[A-Z](?!.*__)[A-Z0-9_]*(?<!_)");
    private static final Pattern INTEGER = Pattern.compile("-?(0|[1-9]\\d*)");
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?");
    private static final Pattern LOOSE_NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final int MAX_NUMBER_LENGTH = 1000;

    private final Location path;
    private final String clause;
    private final Violations violations;

    Scalars(Location path, String clause, Violations violations) {
        this.path = path;
        this.clause = clause;
        this.violations = violations;
    }

    static boolean isNonFinite(String text) {
        return text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity");
    }

    @Nullable
    Value primitive(Type.Primitive type, String text) {
        return switch (type) {
            case STRING -> string(text);
            case ANY -> new Value.Any(Node.string(text));
            case BEARERTOKEN ->
                BEARER_TOKEN.matcher(text).matches() ? new Value.Text(text) : malformed(text, "a bearer token");
            case RID -> RID.matcher(text).matches() ? new Value.Text(text) : malformed(text, "a resource identifier");
            case UUID ->
                UUID_TEXT.matcher(text).matches() ? new Value.Uuid(UUID.fromString(text)) : malformed(text, "a UUID");
            case DATETIME -> DateTimes.read(text, this::report);
            case BINARY -> binary(text);
            case BOOLEAN -> bool(text);
            case INTEGER -> whole(text, Integer.MIN_VALUE, Integer.MAX_VALUE, "an integer");
            case SAFELONG -> whole(text, -Value.Whole.MAX_SAFELONG, Value.Whole.MAX_SAFELONG, "a safelong");
            case DOUBLE -> real(text);
        };
    }

    Value enumValue(Type.EnumType type, String text) {
        boolean known = type.declared().contains(text);
        if (!known && ENUM_NAME.matcher(text).matches()) {
            violations.add(
                    Rule.UNKNOWN_ENUM_VALUE,
                    path,
                    "is " + Texts.quote(text) + ", which " + type.spelling() + " does not declare");
        } else if (!known) {
            report(Rule.ENUM_SPELLING, "is " + Texts.quote(text) + ", which is not spelled as an enum value is");
        }
        return new Value.EnumValue(text, known);
    }

    private Value string(String text) {
        if (JsonText.hasLoneSurrogate(text)) {
            report(Rule.LONE_SURROGATE, "contains half of a surrogate pair, which UTF-8 cannot encode");
        }
        return new Value.Text(text);
    }

    private @Nullable Value binary(String text) {
        Bytes bytes;
        try {
            bytes = Bytes.fromBase64(text);
        } catch (IllegalArgumentException e) {
            return malformed(text, "Base64 in the standard alphabet");
        }
        if (text.length() % 4 != 0) {
            report(Rule.UNPADDED_BASE64, "is Base64 without its padding");
        } else if (!bytes.base64().equals(text)) {
            report(Rule.BASE64_SPARE_BITS, "is Base64 whose spare bits are not zero");
        }
        return new Value.Binary(bytes);
    }

    private @Nullable Value bool(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        if (!lower.equals("true") && !lower.equals("false")) {
            return malformed(text, "true or false");
        } else if (!lower.equals(text)) {
            report(Rule.BOOLEAN_CASE, "is " + Texts.quote(text) + " where a boolean is in lower case");
        }
        return new Value.Bool(lower.equals("true"));
    }

    private @Nullable Value whole(String text, long min, long max, String what) {
        if (!isNumber(text)) {
            return malformed(text, what);
        }
        // A double represents every integer in range exactly, and parses a huge exponent cheaply.
        double number = Double.parseDouble(text);
        if (number < (double) min || number > (double) max) {
            report(Rule.OUT_OF_RANGE, "is " + Texts.brief(text) + ", outside the range of " + what);
            return null;
        } else if (!INTEGER.matcher(text).matches()) {
            if (!isExactly((long) number, text)) {
                report(Rule.FRACTION, "is " + Texts.brief(text) + ", a fraction where " + what + " is required");
                return null;
            }
            report(Rule.INTEGER_SPELLING, "is " + Texts.brief(text) + " where " + what + " is usually plain digits");
        }
        return new Value.Whole((long) number);
    }

    private static boolean isExactly(long whole, String text) {
        try {
            return new BigDecimal(text).compareTo(BigDecimal.valueOf(whole)) == 0;
        } catch (NumberFormatException e) {
            return false;
        }
    }

    private @Nullable Value real(String text) {
        if (isNonFinite(text)) {
            return new Value.Real(Double.parseDouble(text));
        } else if (!isNumber(text)) {
            return malformed(text, "a number, NaN, Infinity or -Infinity");
        }
        double number = Double.parseDouble(text);
        if (Double.isInfinite(number)) {
            report(Rule.DOUBLE_OVERFLOW, "is " + Texts.brief(text) + ", too large for a double");
        } else if (!NUMBER.matcher(text).matches()) {
            report(Rule.DOUBLE_SPELLING, "is " + Texts.brief(text) + ", which is not spelled as a JSON number is");
        }
        return new Value.Real(number);
    }

    private static boolean isNumber(String text) {
        return text.length() <= MAX_NUMBER_LENGTH && LOOSE_NUMBER.matcher(text).matches();
    }

    private void report(Rule rule, String message) {
        violations.add(rule, path, clause, message);
    }

    private @Nullable Value malformed(String text, String what) {
        report(Rule.MALFORMED_VALUE, "is " + Texts.quote(text) + ", which is not " + what);
        return null;
    }
}
