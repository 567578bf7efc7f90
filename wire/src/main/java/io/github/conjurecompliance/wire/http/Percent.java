package io.github.conjurecompliance.wire.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Percent-encoding, as RFC 3986 defines it. The JDK's URLEncoder is for HTML forms, and its decoder hides mistakes. */
public final class Percent {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    // Servers cut a path at a bare semicolon, and many reject the others outright.
    private static final String RISKY = ";\"<>\\^`{|}";

    private Percent() {}

    /** Escapes all but the unreserved characters. */
    public static String encode(String text) {
        StringBuilder out = new StringBuilder();
        for (byte b : text.getBytes(UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || "-._~".indexOf(b) >= 0)) {
                out.append((char) b);
            } else {
                out.append('%').append(HEX.toHexDigits(b));
            }
        }
        return out.toString();
    }

    /** Returns null and adds a violation if the encoding is invalid. A plus means a space only in a query. */
    public static @Nullable String decode(String raw, boolean query, Location path, Violations violations) {
        String clause = (query ? Clause.QUERY_PARAMETERS : Clause.PATH_PARAMETERS).number();
        BiConsumer<Rule, String> note = (rule, message) -> violations.add(rule, path, clause, message);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(raw.length());
        for (int i = 0; i < raw.length(); i++) {
            char c = raw.charAt(i);
            if (c == '%') {
                if (i + 2 >= raw.length()
                        || !HexFormat.isHexDigit(raw.charAt(i + 1))
                        || !HexFormat.isHexDigit(raw.charAt(i + 2))) {
                    note.accept(Rule.MALFORMED_ESCAPE, "has a % that does not start an escape, in " + Texts.quote(raw));
                    return null;
                }
                bytes.write(HexFormat.fromHexDigits(raw, i + 1, i + 3));
                i += 2;
            } else if (c <= ' ' || c >= 0x7f || c == '#') {
                note.accept(
                        Rule.UNESCAPED_CHARACTER,
                        "has a character that must be percent-encoded, in " + Texts.quote(raw));
                return null;
            } else {
                if (RISKY.indexOf(c) >= 0) {
                    note.accept(
                            Rule.AMBIGUOUS_CHARACTER,
                            "has a bare " + c + " where " + encode(String.valueOf(c)) + " is unambiguous");
                }
                bytes.write(query && c == '+' ? ' ' : c);
            }
        }
        String text = Bytes.of(bytes.toByteArray()).text();
        if (text == null) {
            note.accept(Rule.MALFORMED_ESCAPE, "has escapes that are not UTF-8, in " + Texts.quote(raw));
        }
        return text;
    }
}
