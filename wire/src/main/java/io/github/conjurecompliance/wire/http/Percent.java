package io.github.conjurecompliance.wire.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.tree.Utf8;
import io.github.conjurecompliance.wire.value.Paths;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Percent-encoding, as RFC 3986 defines it. The JDK's URLEncoder is for HTML forms, and its decoder hides faults. */
public final class Percent {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    // Servers cut a path at a bare semicolon, and many refuse the others outright.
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

    /** Null, with a remark, if the text is not a sound encoding. A plus is a space only in a query. */
    static @Nullable String decode(String raw, boolean query, String path, Remarks remarks) {
        String clause = query ? "2.2" : "2.1";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(raw.length());
        for (int i = 0; i < raw.length(); i++) {
            char c = raw.charAt(i);
            if (c == '%') {
                if (i + 2 >= raw.length()
                        || !HexFormat.isHexDigit(raw.charAt(i + 1))
                        || !HexFormat.isHexDigit(raw.charAt(i + 2))) {
                    remarks.add(Rule.SLOPPY, path, clause, "has a % that starts no escape, in " + Paths.quote(raw));
                    return null;
                }
                bytes.write(HexFormat.fromHexDigits(raw, i + 1, i + 3));
                i += 2;
            } else if (c <= ' ' || c >= 0x7f || c == '#') {
                remarks.add(
                        Rule.SLOPPY,
                        path,
                        clause,
                        "has a character that must be percent-encoded, in " + Paths.quote(raw));
                return null;
            } else {
                if (RISKY.indexOf(c) >= 0) {
                    remarks.add(
                            Rule.UNESCAPED,
                            path,
                            clause,
                            "has a bare " + c + " where " + encode(String.valueOf(c)) + " is unambiguous");
                }
                bytes.write(query && c == '+' ? ' ' : c);
            }
        }
        String text = Utf8.decode(bytes.toByteArray());
        if (text == null) {
            remarks.add(Rule.SLOPPY, path, clause, "has escapes that are not UTF-8, in " + Paths.quote(raw));
        }
        return text;
    }
}
