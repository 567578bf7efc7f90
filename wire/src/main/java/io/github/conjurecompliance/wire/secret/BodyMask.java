package io.github.conjurecompliance.wire.secret;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.smile.SmileFactory;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.SecretTypes;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.TreeParser;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.io.StringReader;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Masks the secrets in one JSON or Smile body, and leaves the rest as it was spelled. It reads token by token, because
 * a body that is malformed or cut short has no tree.
 */
final class BodyMask {

    private static final String SEPARATORS = " \t\r\n,:";
    private static final Pattern LABEL = Pattern.compile("(?<![\\w-])([\\w-]++)[\\\\\"']*+\\s*+[:=]\\s*+");

    /** Whether the values at and below a place are secret. */
    private enum Secrecy {
        BY_TYPE,
        /** The values do not match their type, which can contain a secret, so any of them may be that secret. */
        POSSIBLE,
        CERTAIN
    }

    private final Ir ir;
    private final SecretTypes types;
    private final MessageMask.Filter filter;
    private final @Nullable String text;
    private final StringBuilder masked = new StringBuilder();
    private int copied;
    private int read;
    private boolean found;
    private boolean insideSecret;

    /** The text is null for Smile. */
    private BodyMask(Ir ir, MessageMask.Filter filter, @Nullable String text) {
        this.ir = ir;
        this.types = ir.secretTypes();
        this.filter = filter;
        this.text = text;
    }

    /** The type is null if the IR gives none. A Smile body that contains a secret is masked entirely. */
    static Bytes apply(Ir ir, MessageMask.Filter filter, Bytes body, @Nullable Type type, boolean doNotLog) {
        // Look at the bytes, because the media type may be wrong.
        boolean smile = body.head(3).equals(Bytes.utf8(":)\n"));
        BodyMask mask = new BodyMask(ir, filter, smile ? null : body.decode(UTF_8));
        mask.document(body, type, doNotLog ? Secrecy.CERTAIN : Secrecy.BY_TYPE);
        return !mask.found ? body : Bytes.utf8(smile ? SecretValues.MASK : mask.result());
    }

    private String result() {
        return masked + requireNonNull(text).substring(copied);
    }

    private void document(Bytes body, @Nullable Type type, Secrecy secrecy) {
        boolean mayContainSecret = secrecy == Secrecy.CERTAIN || (type != null && types.canContainSecret(type));
        try (JsonParser parser = text == null
                ? new SmileFactory().createParser(body.toArray())
                : JsonText.open(new StringReader(text))) {
            if (parser.nextToken() != null) {
                value(parser, type, secrecy, 0);
            }
            found |= text == null && mayContainSecret && parser.nextToken() != null;
        } catch (IOException | RuntimeException e) {
            // The Smile parser throws unchecked exceptions on some corrupt input.
            found |= text == null && mayContainSecret && filter.isSecret(body.base64(), false);
        }
        if (text != null) {
            maskRest(text, mayContainSecret || insideSecret);
        }
    }

    /** Masks what follows the last token that could be read: all of it, or from the name of a secret field on. */
    private void maskRest(String whole, boolean mayContainSecret) {
        int start = afterSeparators(whole);
        Matcher label = LABEL.matcher(whole).region(start, whole.length());
        if (!mayContainSecret) {
            start = label.results()
                    .filter(each -> types.isSecretFieldName(each.group(1)))
                    .map(MatchResult::end)
                    .findFirst()
                    .orElse(whole.length());
        } else if (label.find() && label.start() <= start + 1 && types.isFieldName(label.group(1))) {
            // The name of the field where the body becomes malformed is not secret.
            start = label.end();
        }
        String rest = whole.substring(start);
        if (!rest.isBlank() && filter.isSecret(rest, false)) {
            replace(start, whole.length());
        }
    }

    private void value(JsonParser parser, @Nullable Type declared, Secrecy inherited, int depth) throws IOException {
        JsonToken token = parser.currentToken();
        Secrecy secrecy = inherited;
        Type type = declared == null ? null : ir.present(declared);
        if (declared != null && types.isSecret(declared)) {
            secrecy = Secrecy.CERTAIN;
        } else if (type != null && token != opening(type)) {
            secrecy = secrecy == Secrecy.BY_TYPE && types.canContainSecret(type) ? Secrecy.POSSIBLE : secrecy;
            type = null;
        }
        if (token == null || depth > TreeParser.MAX_DEPTH) {
            throw new JsonParseException(parser, "the body ends early, or is nested too deeply");
        } else if (token == JsonToken.START_ARRAY) {
            consumeToken(parser, Secrecy.BY_TYPE);
            Type item = type == null ? null : Places.type(ir, type, Location.VALUE.element(0));
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                value(parser, item, secrecy, depth + 1);
            }
        } else if (token == JsonToken.START_OBJECT) {
            consumeToken(parser, Secrecy.BY_TYPE);
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                member(parser, type, secrecy, depth);
            }
        }
        consumeToken(parser, token.isScalarValue() && token != JsonToken.VALUE_NULL ? secrecy : Secrecy.BY_TYPE);
    }

    private void member(JsonParser parser, @Nullable Type owner, Secrecy inherited, int depth) throws IOException {
        String key = parser.currentName();
        Type type = owner instanceof Type.UnionType && key.equals("type")
                ? Type.Primitive.STRING
                : owner == null ? null : Places.type(ir, owner, Location.VALUE.member(key));
        Secrecy secrecy = inherited;
        if ((owner != null && type != null) ? SecretTypes.isDoNotLog(owner, key) : types.isSecretFieldName(key)) {
            secrecy = Secrecy.CERTAIN;
        } else if (secrecy == Secrecy.BY_TYPE && owner != null && type == null && types.canContainSecret(owner)) {
            secrecy = Secrecy.POSSIBLE;
        }
        consumeToken(parser, keySecrecy(owner, key, inherited));
        boolean outer = insideSecret;
        insideSecret = secrecy == Secrecy.CERTAIN;
        parser.nextToken();
        value(parser, type, secrecy, depth + 1);
        insideSecret = outer;
    }

    private Secrecy keySecrecy(@Nullable Type owner, String key, Secrecy inherited) {
        if (owner instanceof Type.MapOf map) {
            return types.isSecret(map.key()) ? Secrecy.CERTAIN : inherited;
        }
        // An object that the IR does not describe may be a map.
        return inherited == Secrecy.BY_TYPE || types.isFieldName(key) ? Secrecy.BY_TYPE : Secrecy.POSSIBLE;
    }

    private static @Nullable JsonToken opening(Type type) {
        return type instanceof Type.ListOf || type instanceof Type.SetOf
                ? JsonToken.START_ARRAY
                : type instanceof Type.Primitive || type instanceof Type.EnumType ? null : JsonToken.START_OBJECT;
    }

    /** Moves past the current token, and masks it if it may be a secret. */
    private void consumeToken(JsonParser parser, Secrecy secrecy) throws IOException {
        JsonToken token = parser.currentToken();
        String value = token == JsonToken.VALUE_EMBEDDED_OBJECT
                ? Bytes.of(parser.getBinaryValue()).base64()
                : parser.getText();
        boolean secret =
                secrecy != Secrecy.BY_TYPE && !value.isEmpty() && filter.isSecret(value, secrecy == Secrecy.CERTAIN);
        found |= secret;
        if (text == null) {
            return;
        }
        // Jackson's own offsets differ between its versions.
        int quote = token == JsonToken.VALUE_STRING || token == JsonToken.FIELD_NAME ? 1 : 0;
        int start = afterSeparators(text) + quote;
        int end = quote == 0 ? start + value.length() : start;
        while (quote == 1 && text.charAt(end) != '"') {
            end += text.charAt(end) == '\\' ? 2 : 1;
        }
        if (secret) {
            replace(start, end);
        }
        read = end + quote;
    }

    private int afterSeparators(String whole) {
        int at = read;
        while (at < whole.length() && SEPARATORS.indexOf(whole.charAt(at)) >= 0) {
            at++;
        }
        return at;
    }

    private void replace(int start, int end) {
        masked.append(text, copied, start).append(SecretValues.MASK);
        copied = end;
        found = true;
    }
}
