package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One boundary value of values.yml. */
record Sample(String type, boolean valid, Node entry) {
    private static final List<String> KEYS = List.of("name", "json", "level", "hint", "tags");

    static List<Sample> read(Node document) {
        List<Sample> samples = new ArrayList<>();
        for (Node.Member type : Shape.asMembers(document, "the file")) {
            Shape.onlyKeys(type.value(), type.key(), List.of("valid", "invalid"));
            for (Node.Member list : type.value().members()) {
                for (Node entry : Shape.asItems(list.value(), list.key())) {
                    Shape.onlyKeys(entry, "a value", KEYS);
                    Sample sample = new Sample(type.key(), list.key().equals("valid"), entry);
                    sample.variables();
                    samples.add(sample);
                }
            }
        }
        return samples;
    }

    boolean has(String tag) {
        return Shape.items(entry, "tags").stream().anyMatch(item -> item.text().equals(tag));
    }

    /** The value of each template variable. */
    Map<String, String> variables() {
        String json = Shape.text(entry, "json");
        String plain;
        try {
            Node node = JsonText.parse(json);
            plain = node.is(Node.Kind.STRING) ? node.text() : json;
        } catch (SyntaxException e) {
            throw Shape.mistake(entry, "the value is not JSON: " + e.getMessage(), "Move it to cases/invalid-json.yml");
        }
        return Map.of(
                "type",
                type,
                "Type",
                Texts.capitalize(type),
                "name",
                Shape.text(entry, "name"),
                "json",
                json,
                "plain",
                plain,
                "key",
                JsonText.quote(plain));
    }
}
