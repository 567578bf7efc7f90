package io.github.conjurecompliance.verifier.format;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.MessageChanges;
import io.github.conjurecompliance.verifier.suite.CaseGroup;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.suite.Topics;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sections of conjure-verification's format, in which a case is a bare text. */
public final class ReferenceSections {
    /** The text is a body. A client sends the value back once it has decoded it. */
    public static final Section BODIES = new Section("autoDeserialize", false, Clause.JSON, null);

    /** The text is the one parameter that a client has to send. */
    static final List<Section> PARAMETERS = List.of(
            parameters("singleHeaderService", Endpoint.Place.HEADER),
            parameters("singlePathParamService", Endpoint.Place.PATH),
            parameters("singleQueryParamService", Endpoint.Place.QUERY));

    private ReferenceSections() {}

    static boolean contains(Section section) {
        return section.equals(BODIES) || PARAMETERS.contains(section);
    }

    /** The service in which a section's endpoints are looked for first. */
    static @Nullable String service(Section section) {
        String name = section.equals(BODIES) ? section.key() + "Service" : section.key();
        return contains(section) ? Texts.capitalize(name) : null;
    }

    public static CaseGroup group(EndpointNames names, Side side, Section section, String key, Endpoint endpoint) {
        Type returns = endpoint.returns();
        boolean confirms = section.equals(BODIES) && side == Side.CLIENT && returns != null;
        return new CaseGroup(
                side, section, key, endpoint, confirms ? names.confirm(endpoint, requireNonNull(returns)) : null);
    }

    /** The call that a text stands for. Its endpoint's index is the text's position. */
    public static CaseCall call(Ir ir, CaseGroup group, int position, String text) {
        Endpoint endpoint = group.endpoint();
        Map<String, String> args = new LinkedHashMap<>();
        endpoint.argument(Echo.INDEX)
                .ifPresent(index -> args.put(
                        Echo.INDEX,
                        ir.resolve(index.type()) == Type.Primitive.STRING
                                ? "\"" + position + "\""
                                : Integer.toString(position)));
        if (group.side() == Side.SERVER) {
            Endpoint.Argument body = endpoint.body()
                    .orElseThrow(() -> new InputException(
                            group.endpointKey() + " takes no body, so it does not fit a server's \"" + BODIES.key()
                                    + "\"",
                            "Move its cases to \"requests\", or give the IR that belongs to this suite"));
            return new CaseCall(args, CaseCall.TOKEN, null, body(ir, body.type(), text));
        }
        boolean receives = group.section().equals(BODIES);
        if (endpoint.arguments().size() - args.size() != (receives ? 0 : 1)
                || (receives && endpoint.returns() == null)) {
            throw new InputException(
                    group.endpointKey() + " does not fit \"" + group.section().key() + "\", whose endpoints "
                            + (receives ? "return a value and take only an index" : "take an index and one value"),
                    "Move its cases to \"" + (receives ? "responses" : "requests") + "\"");
        } else if (receives) {
            return new CaseCall(
                    args,
                    null,
                    null,
                    text.equals("null")
                            ? MessageChanges.ofStatus(204)
                            : body(ir, requireNonNull(endpoint.returns()), text));
        }
        endpoint.arguments().forEach(argument -> args.putIfAbsent(argument.name(), text));
        return new CaseCall(args, null, null, null);
    }

    /** A binary value travels as raw bytes, and any other text as JSON. */
    private static MessageChanges body(Ir ir, Type type, String text) {
        if (ir.isBinary(type) && Json.read(ir, type, text).value() instanceof Value.Binary binary) {
            return MessageChanges.ofBytes(binary.bytes());
        }
        Map<String, List<String>> headers =
                ir.isBinary(type) ? Map.of("Content-Type", List.of(MediaTypes.JSON)) : Map.of();
        return new MessageChanges(null, null, null, headers, text, null, null);
    }

    private static Section parameters(String key, Endpoint.Place place) {
        return new Section(key, true, Clause.of(place), Topics.of(place));
    }
}
