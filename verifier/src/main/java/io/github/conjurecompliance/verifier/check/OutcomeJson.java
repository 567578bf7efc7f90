package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import java.util.stream.Stream;

/** Reads an outcome as the adapter protocol and the control API both spell it. */
public final class OutcomeJson {
    private OutcomeJson() {}

    /** Throws {@link InputException} unless exactly one of the four keys is present and is a string. */
    public static Outcome read(Node object) {
        List<String> given = Stream.of("result", "error", "failure", "unsupported")
                .filter(key -> Shape.optional(object, key) != null)
                .toList();
        if (given.size() != 1) {
            throw new InputException(
                    "it has " + (given.isEmpty() ? "no outcome" : "the outcomes " + given),
                    "Give exactly one of \"result\", \"error\", \"failure\" and \"unsupported\"; a void or absent result is the string \"null\"");
        }
        String key = given.get(0);
        Node value = Shape.required(object, key);
        if (!value.is(Node.Kind.STRING)) {
            throw new InputException(
                    "\"" + key + "\" is " + value.kind().phrase(),
                    "Give it as a string; values travel as JSON text inside one");
        }
        Outcome outcome =
                switch (key) {
                    case "result" -> Outcome.result(value.text());
                    case "error" -> Outcome.error(value.text());
                    case "failure" -> Outcome.failure(value.text());
                    default -> Outcome.unsupported(value.text());
                };
        Node status = Shape.optional(object, "status");
        if (status != null && !status.text().matches("\\d{1,3}")) {
            throw new InputException(
                    "\"status\" is " + Texts.brief(status.toString()), "Give an HTTP status or leave it out");
        }
        return status == null ? outcome : outcome.withStatus(Integer.parseInt(status.text()));
    }
}
