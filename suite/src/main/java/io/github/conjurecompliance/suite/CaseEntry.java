package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a file in cases/, with its group's keys filled in. It yields a client's case, a server's case, or both.
 */
record CaseEntry(String file, int number, String name, Verb verb, Map<String, Node> keys) {
    /** What the receiver does with the message. */
    enum Verb {
        ACCEPT,
        REJECT,
        /** A client accepts it and a server rejects it, as with an unknown field. */
        TOLERATE
    }

    Kind kind(Side side) {
        return verb == Verb.ACCEPT || (verb == Verb.TOLERATE && side == Side.CLIENT) ? Kind.POSITIVE : Kind.NEGATIVE;
    }

    /** Any key may have a separate value for each side, as in {@code {client: a, server: b}}. */
    @Nullable
    Node get(String key, Side side) {
        Node value = keys.get(key);
        boolean split = value != null && (value.get("client") != null || value.get("server") != null);
        return value != null && split ? value.get(side.label()) : value;
    }

    @Nullable
    String text(String key, Side side) {
        Node value = get(key, side);
        return value == null ? null : Shape.scalar(value, "\"" + key + "\"");
    }

    InputException mistake(String problem, String fix) {
        return new InputException(file, number, name + ": " + problem, fix);
    }
}
