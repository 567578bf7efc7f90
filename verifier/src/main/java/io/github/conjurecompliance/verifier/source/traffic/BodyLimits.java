package io.github.conjurecompliance.verifier.source.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.dataformat.smile.SmileFactory;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.TreeParser;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.io.StringReader;

/** Tells a body that is too large or too deep for the oracle from one that is malformed. */
final class BodyLimits {
    private BodyLimits() {}

    static boolean areExceededBy(Bytes body, boolean smile) {
        try (JsonParser parser = smile
                ? new SmileFactory().createParser(body.toArray())
                : JsonText.open(new StringReader(body.decode(UTF_8)))) {
            int values = 0;
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                values += token.isScalarValue() || token.isStructStart() ? 1 : 0;
                if (values > TreeParser.MAX_MESSAGE_VALUES
                        || parser.getParsingContext().getNestingDepth() >= TreeParser.MAX_DEPTH) {
                    return true;
                }
            }
            return false;
        } catch (StreamConstraintsException e) {
            return true;
        } catch (IOException | RuntimeException e) {
            // The Smile parser throws unchecked exceptions on some corrupt input.
            return false;
        }
    }
}
