package io.github.conjurecompliance.verifier.source.explore;

import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.MessageChanges;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.CaseDefinition;
import io.github.conjurecompliance.verifier.suite.CaseGroup;
import io.github.conjurecompliance.verifier.suite.Label;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.value.Generator;
import io.github.conjurecompliance.verifier.value.ParameterValues;
import io.github.conjurecompliance.verifier.value.Shrinker;
import io.github.conjurecompliance.verifier.value.TypeOptions;
import io.github.conjurecompliance.verifier.value.ValuePath;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns random values into cases for one side of one endpoint. It gives null if a correct implementation could fail the case. */
final class RandomMessages {
    static final String RESULT = "$";
    private static final int TITLE_LENGTH = 200;

    private final Case owner;
    private final Ir ir;
    private final Endpoint endpoint;
    private final Generator generator;
    private final TypeOptions types;
    private final ParameterValues parameters;
    private final Type.ObjectType type;

    /** {@code owner} is the plainest case of the endpoint. */
    RandomMessages(Case owner, Generator generator, TypeOptions types) {
        this.owner = owner;
        this.ir = owner.suite().ir();
        this.endpoint = owner.endpoint();
        this.generator = generator;
        this.types = types;
        this.parameters = new ParameterValues(ir, endpoint);
        this.type = type(owner);
    }

    /** The values that are generated for the case's endpoint, as the fields of one object. */
    static Type.ObjectType type(Case testCase) {
        Endpoint endpoint = testCase.endpoint();
        boolean indexed = testCase.suite().origin() != Suite.Origin.DERIVED
                && testCase.suite().receiver(testCase.side()) != Receiver.APPLICATION;
        List<Type.Field> fields = new ArrayList<>();
        (indexed ? Echo.echoed(endpoint) : endpoint.arguments())
                .forEach(argument -> fields.add(new Type.Field(argument.name(), argument.type())));
        if (testCase.side() == Side.CLIENT && endpoint.returns() != null) {
            fields.add(new Type.Field(RESULT, endpoint.returns()));
        }
        return new Type.ObjectType(endpoint.service(), fields);
    }

    Endpoint endpoint() {
        return endpoint;
    }

    boolean isForServer() {
        return owner.side() == Side.SERVER;
    }

    List<Type.Field> fields() {
        return type.fields();
    }

    /** The kit knows too little about an external or a sampled type to change its values. */
    List<ValuePath> paths(Node tree) {
        return ValuePath.root(type).withValue(tree).descendants(ir).stream()
                .filter(path -> types.opaque(ir.withoutOptional(path.type())) == null)
                .toList();
    }

    Shrinker shrinker() {
        return new Shrinker(ir, generator::smallest);
    }

    boolean canCarry(String name, Node json) {
        return endpoint.argument(name)
                .filter(argument -> argument.place() != Endpoint.Place.BODY)
                .map(argument -> parameters.canCarry(argument, json) && parameters.staysOnRoute(argument, json))
                .orElse(true);
    }

    @Nullable
    RandomMessage build(Node tree, Set<WireForm> forms, Kind kind) {
        try {
            CaseCall call = owner.side() == Side.CLIENT ? forClient(tree, forms, kind) : forServer(tree, forms, kind);
            if (call == null) {
                return null;
            }
            MessageChanges changes = call.changes();
            CaseGroup group = owner.definition().group();
            // A case that sends its value back is saved as a bare text.
            boolean bare = changes != null && changes.body() != null && changes.framing() == null;
            String shown = (tree.members().size() == 1 ? tree.members().get(0).value() : tree).toString();
            Label label = new Label(
                    Explorer.NAME,
                    (kind == Kind.NEGATIVE ? "rejects " : "accepts ") + Texts.cut(shown, TITLE_LENGTH),
                    null,
                    null,
                    null,
                    Set.of(),
                    owner.hint());
            Case testCase = new Case(
                    owner.id() + "#drawn",
                    Step.Purpose.RANDOM_CASE,
                    new CaseDefinition(
                            bare ? group : new CaseGroup(group.side(), group.section(), group.endpointKey(), endpoint),
                            kind,
                            label,
                            call,
                            null,
                            owner.definition().file(),
                            owner.definition().line()),
                    owner.suite());
            return testCase.runnableStep().isPresent() ? new RandomMessage(this, tree, forms, testCase) : null;
        } catch (InputException e) {
            // The kit cannot send it, or the endpoint cannot echo it.
            return null;
        }
    }

    /** The client's own codec reads the arguments, so they are given in the plain form. */
    private @Nullable CaseCall forClient(Node tree, Set<WireForm> forms, Kind kind) {
        CaseCall plain = owner.definition().call();
        Map<String, String> args = new LinkedHashMap<>(plain.args());
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Node json = tree.get(argument.name());
            Value value = json == null ? null : Json.read(ir, argument.type(), json, new Violations());
            if (json != null && (value == null || !canCarry(argument.name(), json))) {
                return null;
            } else if (value != null) {
                args.put(argument.name(), Json.write(value));
            }
        }
        Type returns = endpoint.returns();
        Node result = tree.get(RESULT);
        if (returns == null || result == null) {
            return returns == null
                    ? new CaseCall(args, plain.auth(), null, null)
                    : new CaseCall(args, plain.auth(), null, MessageChanges.ofStatus(204));
        }
        Value value = kind == Kind.POSITIVE ? Json.read(ir, returns, result, new Violations()) : null;
        Framing framing = forms.contains(WireForm.CHUNKS) ? Framing.CHUNKED : null;
        MessageChanges changes;
        if (value != null && Value.isEmpty(value) && (ir.isOptional(returns) || forms.contains(WireForm.NO_CONTENT))) {
            changes = MessageChanges.ofStatus(204);
        } else if (ir.isBinary(returns)) {
            changes = value instanceof Value.Binary binary
                    ? MessageChanges.ofBytes(binary.bytes()).withFraming(framing)
                    : null;
        } else if (value != null && forms.contains(WireForm.SMILE)) {
            changes = MessageChanges.ofBytes(Smile.write(value, Set.of()))
                    .withMediaType(MediaTypes.SMILE)
                    .withFraming(framing);
        } else {
            changes = MessageChanges.ofBody(null, WireForm.json(result, forms)).withFraming(framing);
        }
        return changes == null ? null : new CaseCall(args, plain.auth(), null, changes);
    }

    private @Nullable CaseCall forServer(Node tree, Set<WireForm> forms, Kind kind) {
        Map<Location, Value> plain = owner.runnableStep().orElseThrow().values();
        Map<String, Value> values = new LinkedHashMap<>();
        Map<String, List<String>> headers = new LinkedHashMap<>();
        String body = null;
        Bytes bytes = null;
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Node json = Objects.requireNonNullElse(tree.get(argument.name()), Node.NULL);
            if (fields().stream().noneMatch(field -> field.name().equals(argument.name()))) {
                values.put(argument.name(), plain.getOrDefault(Location.of(argument), Value.ABSENT));
            } else if (argument.place() == Endpoint.Place.BODY && ir.isBinary(argument.type())) {
                if (!(Json.read(ir, argument.type(), json, new Violations()) instanceof Value.Binary binary)
                        || (binary.bytes().isEmpty() && ir.isOptional(argument.type()))) {
                    // A server cannot tell zero bytes from an absent body.
                    return null;
                }
                bytes = binary.bytes();
            } else if (argument.place() == Endpoint.Place.BODY) {
                body = tree.get(argument.name()) == null ? "" : WireForm.json(json, forms);
            } else if (isFair(argument, json, kind)) {
                values.put(argument.name(), parameters.spelled(argument, json));
                if (argument.place() == Endpoint.Place.HEADER) {
                    headers.put(argument.wireName(), parameters.texts(argument, json));
                }
            } else {
                return null;
            }
        }
        String target = WireForm.target(
                RequestWriter.write(ir, endpoint, new Arguments(values, null)).target(), forms);
        boolean chunked = forms.contains(WireForm.CHUNKS) && (bytes != null || (body != null && !body.isEmpty()));
        return new CaseCall(
                Map.of(),
                owner.definition().call().auth(),
                null,
                new MessageChanges(null, target, null, headers, body, bytes, chunked ? Framing.CHUNKED : null));
    }

    private boolean isFair(Endpoint.Argument argument, Node json, Kind kind) {
        boolean missing = json.is(Node.Kind.NULL) && argument.place() != Endpoint.Place.PATH;
        return canCarry(argument.name(), json)
                || (kind == Kind.NEGATIVE
                        && (missing
                                || (parameters.canCarryInvalid(argument, json)
                                        && parameters.staysOnRoute(argument, json))));
    }
}
