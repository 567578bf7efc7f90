package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Reading;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.Shape;
import io.github.conjurecompliance.wire.tree.Spelling;
import io.github.conjurecompliance.wire.value.Paths;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns entries into plans. The oracle says what each message means; an entry that says otherwise is skipped. */
public final class Lowering {
    /** The path argument that numbers an endpoint's cases for harnesses written by others. */
    public static final String INDEX = "index";

    private final Ir ir;
    private final EndpointNames endpoints;
    private volatile @Nullable Smallest smallest;

    Lowering(Ir ir, String irFile) {
        this.ir = ir;
        this.endpoints = new EndpointNames(ir, irFile);
    }

    /** A TestCase object without its label and its index, which change when other cases are added. */
    public static Node essence(Node content) {
        List<Node.Member> members = new ArrayList<>();
        for (Node.Member member : content.members()) {
            if (member.key().equals("args")) {
                List<Node.Member> args = member.value().members().stream()
                        .filter(arg -> !arg.key().equals(INDEX))
                        .toList();
                if (!args.isEmpty()) {
                    members.add(new Node.Member("args", Node.object(args)));
                }
            } else if (!member.key().equals("label")) {
                members.add(member);
            }
        }
        return Node.object(members);
    }

    Ir ir() {
        return ir;
    }

    EndpointNames endpoints() {
        return endpoints;
    }

    @Nullable
    Value smallest(Type type) {
        Smallest known = smallest;
        if (known == null) {
            known = new Smallest(ir);
            smallest = known;
        }
        return known.of(type);
    }

    Plan plan(Entry entry) {
        try {
            return entry.side() == Side.CLIENT
                    ? new ClientLowering(this, entry).plan()
                    : new ServerLowering(this, entry).plan();
        } catch (Contradiction e) {
            return Plans.contradicted(ir, entry, e);
        }
    }

    Optional<Entry> madeUpControl(Case testCase) {
        Endpoint endpoint = testCase.endpoint();
        Map<String, String> args = new LinkedHashMap<>();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Value value = smallest(argument.type());
            if (value == null) {
                return Optional.empty();
            }
            args.put(argument.name(), Json.write(value));
        }
        Value result = endpoint.returns() == null ? Value.ABSENT : smallest(endpoint.returns());
        if (result == null) {
            return Optional.empty();
        }
        Node content = Node.fields(
                "args", args, "auth", endpoint.auth() == null ? null : "token", "returns", Json.write(result));
        return Optional.of(new Entry(
                testCase.side(),
                Section.RESPONSES,
                testCase.endpointKey(),
                endpoint,
                0,
                Kind.POSITIVE,
                Label.NONE,
                content));
    }

    /** The texts under {@code args}, whose names the endpoint must have. */
    static Map<String, String> args(Entry entry) {
        Map<String, String> args = new LinkedHashMap<>();
        for (Node.Member arg : Shape.members(entry.content(), "args")) {
            if (entry.endpoint().argument(arg.key()).isEmpty()) {
                List<String> names = entry.endpoint().arguments().stream()
                        .map(Endpoint.Argument::name)
                        .toList();
                throw Shape.mistake(
                        arg.value(),
                        entry.endpointKey() + " has no argument " + Paths.quote(arg.key()),
                        Spelling.suggest(arg.key(), names));
            }
            args.put(arg.key(), Shape.scalar(arg.value(), "the argument " + Paths.quote(arg.key())));
        }
        return args;
    }

    /** Reads JSON text that the suite gives as a value, and so has to be valid. Unknown fields are not. */
    Value value(Type type, String text, String what) throws Contradiction {
        Reading reading = Json.read(ir, type, text);
        Violation fault = reading.remarks().writtenFault(Set.of(), Set.of(Rule.NULL_COLLECTION_BODY));
        if (reading.value() == null || (fault != null && fault.level() == Level.MUST)) {
            throw new Contradiction(what + " is not valid (" + fault + ")");
        }
        return reading.value();
    }

    Map<String, Value> values(Endpoint endpoint, Map<String, String> args) throws Contradiction {
        Map<String, Value> values = new LinkedHashMap<>();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            String text = args.get(argument.name());
            if (text != null) {
                values.put(argument.name(), value(argument.type(), text, "the argument " + argument.name()));
            }
        }
        return values;
    }

    /** The value under {@code returns}, or null. */
    @Nullable
    Value returns(Entry entry) throws Contradiction {
        String text = Shape.optionalText(entry.content(), "returns");
        Type type = entry.endpoint().returns();
        if (text != null && type == null && !text.equals("null")) {
            throw Shape.mistake(entry.content(), entry.endpointKey() + " returns nothing", "Remove \"returns\"");
        }
        return text == null ? null : type == null ? Value.ABSENT : value(type, text, "\"returns\"");
    }

    /** A case says something that the spec does not. */
    static final class Contradiction extends Exception {
        private static final long serialVersionUID = 1;

        Contradiction(String message) {
            super(message, null, false, false);
        }
    }
}
