package io.github.conjurecompliance.verifier.format;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.MessageChanges;
import io.github.conjurecompliance.verifier.suite.CaseDefinition;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.secret.MessageMask;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Smallest;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the secrets in the cases of a user's file. */
final class FileSecrets {
    private FileSecrets() {}

    /** The values in the places that the IR marks as secret, except those that {@code derive} may have generated. */
    static List<String> in(Ir ir, List<CaseDefinition> cases) {
        Set<String> found = new LinkedHashSet<>();
        if (!ir.secretTypes().isEmpty()) {
            MessageMask finder = MessageMask.collecting(ir, found::add);
            // A case that is a bare text is known by that text in ignore lists, so the text is shown like an id.
            cases.stream().filter(each -> each.text() == null).forEach(each -> search(finder, each));
        }
        if (!found.isEmpty()) {
            found.removeAll(valuesOfTheKit(ir));
        }
        return List.copyOf(found);
    }

    private static void search(MessageMask finder, CaseDefinition definition) {
        Endpoint endpoint = definition.group().endpoint();
        CaseCall call = definition.call();
        call.args().forEach((name, json) -> endpoint.argument(name)
                .ifPresent(argument -> finder.json(Bytes.utf8(json), argument.type(), argument.doNotLog())));
        if (call.returns() != null) {
            finder.json(Bytes.utf8(call.returns()), endpoint.returns(), false);
        }
        MessageChanges changes = call.changes();
        if (changes == null) {
            return;
        }
        Bytes body = changes.body() != null
                ? Bytes.utf8(changes.body())
                : Objects.requireNonNullElse(changes.bytes(), Bytes.EMPTY);
        Headers headers = new Headers(changes.headers().entrySet().stream()
                .flatMap(header -> header.getValue().stream().map(value -> new Headers.Header(header.getKey(), value)))
                .toList());
        if (definition.group().side() == Side.CLIENT) {
            finder.response(
                    endpoint,
                    new Response(Objects.requireNonNullElse(changes.status(), 200), headers, body, Framing.WHOLE));
        } else {
            String target = Objects.requireNonNullElse(changes.target(), "");
            finder.request(endpoint, new Request(endpoint.method(), target, headers, body, Framing.WHOLE));
        }
    }

    private static Set<String> valuesOfTheKit(Ir ir) {
        Set<String> values = new HashSet<>();
        Smallest smallest = new Smallest(ir);
        MessageMask scalars = MessageMask.collecting(ir, values::add);
        Node boundaries = Documents.parse(SuiteReader.bundledFile("values.yml"));
        for (Type.Primitive type : Type.Primitive.values()) {
            values.add(Plain.write(requireNonNull(smallest.of(type))));
            Stream.of("valid", "invalid")
                    .flatMap(list -> Shape.items(Shape.required(boundaries, type.spelling()), list).stream())
                    .forEach(entry -> scalars.json(Bytes.utf8(Shape.text(entry, "json")), null, true));
        }
        return values;
    }
}
