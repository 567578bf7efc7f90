package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Content-Type and Accept, as RFC 7231 defines them. */
public final class MediaTypes {
    public static final String JSON = "application/json";
    public static final String SMILE = "application/x-jackson-smile";
    public static final String BYTES = "application/octet-stream";

    private static final Pattern WEIGHT = Pattern.compile("q=(\\d+\\.?\\d*|\\.\\d+)");

    private MediaTypes() {}

    /** The media type of a body of this type. */
    public static String forBody(Ir ir, @Nullable Type type) {
        return ir.isBinary(type) ? BYTES : JSON;
    }

    /** The Content-Type in lower case and without its parameters, or null. */
    public static @Nullable String of(Headers headers) {
        String value = headers.get("Content-Type");
        return value == null ? null : withoutParameters(value);
    }

    /** The weight that the most specific matching range gives the media type; 0 if none matches. */
    public static double quality(String accept, String mediaType) {
        List<String> byPrecedence = List.of("*/*", mediaType.substring(0, mediaType.indexOf('/')) + "/*", mediaType);
        int best = -1;
        double quality = 0;
        for (String range : accept.split(",", -1)) {
            int precedence = byPrecedence.indexOf(withoutParameters(range));
            if (precedence > best) {
                best = precedence;
                quality = weight(range);
            }
        }
        return quality;
    }

    /** Whether Accept names Smile. A wildcard does not count, because the spec lets any client send one. */
    public static boolean offersSmile(Headers headers) {
        String accept = headers.get("Accept");
        return accept != null && accept.toLowerCase(Locale.ROOT).contains(SMILE) && quality(accept, SMILE) > 0;
    }

    /** Adds a violation if the Content-Type is missing or is not the wanted one. */
    static void expect(String wanted, Headers headers, Clause clause, Violations violations) {
        String found = of(headers);
        if (!wanted.equals(found)) {
            violations.add(
                    found == null ? Rule.NO_MEDIA_TYPE : Rule.WRONG_MEDIA_TYPE,
                    Location.CONTENT_TYPE,
                    clause.number(),
                    "is " + (found == null ? "missing" : Texts.quote(found)) + " where " + wanted + " is required");
        }
    }

    private static String withoutParameters(String value) {
        int end = value.indexOf(';');
        return (end < 0 ? value : value.substring(0, end)).strip().toLowerCase(Locale.ROOT);
    }

    private static double weight(String range) {
        for (String parameter : range.split(";", -1)) {
            String text = parameter.strip().toLowerCase(Locale.ROOT);
            if (text.startsWith("q=")) {
                return WEIGHT.matcher(text).matches() ? Double.parseDouble(text.substring(2)) : 0;
            }
        }
        return 1;
    }
}
