package io.github.conjurecompliance.verifier.generate;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.MessageChanges;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.CaseDefinition;
import io.github.conjurecompliance.verifier.suite.CaseGroup;
import io.github.conjurecompliance.verifier.suite.Label;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives each endpoint of the shapes API or of a generated one its cases: a full value, an empty value, and one with a wrong scalar inside.
 */
public final class ShapeCases {
    private static final String ERROR_ID = "0c6f2d8e-41b7-4a39-8d52-7e19b3a6c4f0";
    private static final Set<String> NOT_ABOUT_TYPES = Set.of(
            "keywords",
            "own-names",
            "name-forms",
            "type-names",
            "paths",
            "member-names",
            "definition-order",
            "packages",
            "metadata");

    /**
     * What an endpoint is there to test.
     *
     * @param echoes whether an echo server can implement it. If not, only clients get cases
     * @param everyVariant whether a body that is a union gets a case for each variant, and not only for its first
     */
    public record Purpose(String topic, boolean echoes, boolean everyVariant) {}

    /** A value for an endpoint, which yields a client's case, a server's case, or both. */
    private record Example(Endpoint endpoint, Kind kind, String name, String value) {}

    private final Ir ir;
    private final Source irSource;
    private final Function<Endpoint, Purpose> purposes;
    private final Map<String, Long> namesakes;
    private final Smallest smallest;
    private final List<CaseDefinition> cases = new ArrayList<>();

    private ShapeCases(Source irSource, Function<Endpoint, Purpose> purposes) {
        this.irSource = irSource;
        this.ir = Documents.read(irSource, Ir::read);
        this.purposes = purposes;
        this.namesakes = ir.endpoints().stream().collect(Collectors.groupingBy(Endpoint::name, Collectors.counting()));
        this.smallest = new Smallest(ir, Smallest::unknown, Set.of());
    }

    public static Suite suite(Suite.Header header, Source irSource, Function<Endpoint, Purpose> purposes) {
        ShapeCases shapes = new ShapeCases(irSource, purposes);
        shapes.ir.endpoints().forEach(shapes::add);
        shapes.cases.sort(
                Comparator.comparing((CaseDefinition each) -> each.group().side())
                        .thenComparing(each -> SuiteReader.sections(each.group().side())
                                .indexOf(each.group().section())));
        return shapes.decidedCases(header);
    }

    /** The cases that the spec decides, each labelled with the clause and the level that the oracle gives it. */
    private Suite decidedCases(Suite.Header header) {
        List<CaseDefinition> decided = new ArrayList<>();
        for (Case testCase : new Suite(header, ir, irSource, cases, SuiteWriter::write).cases()) {
            CaseDefinition given = testCase.definition();
            Label label = given.label();
            if (testCase.contradictsTheSpec()) {
                throw new IllegalStateException(testCase.id() + ": " + testCase.skipReason());
            } else if (testCase.runnableStep().isPresent()) {
                Label whole = new Label(
                        label.name(),
                        label.title(),
                        label.topic(),
                        testCase.clause(),
                        testCase.level(),
                        Set.of(),
                        null);
                decided.add(new CaseDefinition(
                        given.group(), given.kind(), whole, given.call(), null, given.file(), given.line()));
            }
        }
        return new Suite(header, ir, irSource, decided, SuiteWriter::write).checked();
    }

    private void add(Endpoint endpoint) {
        ShapeValues values = new ShapeValues(ir, smallest, 0);
        Map<String, Node> full = new LinkedHashMap<>();
        Map<String, Node> least = new LinkedHashMap<>();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            full.put(argument.name(), values.full(argument.type()));
            least.put(argument.name(), Json.tree(requireNonNull(smallest.of(argument.type()))));
        }
        if (full.isEmpty()) {
            String result = values.full(requireNonNull(endpoint.returns())).toString();
            Example example = new Example(endpoint, Kind.POSITIVE, "full", result);
            add(example, Side.CLIENT, Section.RESPONSES, new CaseCall(Map.of(), null, result, null));
            return;
        }
        valid(endpoint, "full", full);
        otherVariants(endpoint);
        if (NOT_ABOUT_TYPES.contains(purposes.apply(endpoint).topic())) {
            return;
        }
        // On the wire, an absent binary body looks the same as zero bytes.
        if (endpoint.body().filter(body -> ir.isBinary(body.type())).isEmpty()
                && least.values().stream().anyMatch(value -> value.toString().matches(".*(null|\\[]|\\{}).*"))
                && !least.toString().equals(full.toString())) {
            valid(endpoint, "empty", least);
        }
        Node wrong = withWrongScalar(full.values().iterator().next());
        Type returns = endpoint.returns();
        if (wrong != null
                && returns != null
                && isEchoOfBody(endpoint)
                && !ir.isBinary(returns)
                && Json.read(ir, returns, wrong.toString()).violations().duty(Side.CLIENT) == Duty.MUST_REJECT) {
            MessageChanges body = MessageChanges.ofBody(null, wrong.toString());
            String token = tokenOf(endpoint);
            Example example = new Example(endpoint, Kind.NEGATIVE, "wrong-inside", wrong.toString());
            add(example, Side.CLIENT, Section.RESPONSES, new CaseCall(texts(least), token, null, body));
            // A server may reject an unknown variant, so its rejection would have no valid control.
            if (!Value.hasUnknownVariant(requireNonNull(
                    Json.read(ir, returns, full.values().iterator().next().toString())
                            .value()))) {
                add(example, Side.SERVER, Section.REQUESTS, new CaseCall(Map.of(), token, null, body));
            }
        }
    }

    private void otherVariants(Endpoint endpoint) {
        if (purposes.apply(endpoint).everyVariant()
                && isEchoOfBody(endpoint)
                && ir.resolve(endpoint.arguments().get(0).type()) instanceof Type.UnionType union) {
            for (int i = 1; i < union.variants().size(); i++) {
                valid(
                        endpoint,
                        "variant-" + union.variants().get(i).name(),
                        Map.of(endpoint.arguments().get(0).name(), new ShapeValues(ir, smallest, i).full(union)));
            }
        }
    }

    private boolean isEchoOfBody(Endpoint endpoint) {
        return endpoint.arguments().size() == 1
                && endpoint.body().isPresent()
                && purposes.apply(endpoint).echoes();
    }

    private void valid(Endpoint endpoint, String name, Map<String, Node> args) {
        Node given = args.size() == 1 ? args.values().iterator().next() : Node.of(args);
        String text = given.toString();
        String token = tokenOf(endpoint);
        boolean json = isEchoOfBody(endpoint)
                && !ir.isBinary(endpoint.body().orElseThrow().type())
                && !given.is(Node.Kind.NULL);
        // As text, so that a number keeps its spelling.
        MessageChanges body = json ? MessageChanges.ofBody(null, text) : null;
        CaseCall request = new CaseCall(json ? Map.of() : texts(args), token, null, body);
        ErrorType error = Echo.thrownBy(ir, endpoint).orElse(null);
        Example example = new Example(endpoint, Kind.POSITIVE, name, text);
        Type returns = endpoint.returns();
        if (returns != null && !purposes.apply(endpoint).echoes()) {
            String result = new ShapeValues(ir, smallest, 0).full(returns).toString();
            add(example, Side.CLIENT, Section.REQUESTS, new CaseCall(texts(args), token, result, null));
        } else if (error == null) {
            String result = json || returns == null ? null : text;
            add(example, Side.CLIENT, Section.REQUESTS, new CaseCall(texts(args), token, result, body));
            add(example, Side.SERVER, Section.REQUESTS, request);
        } else {
            Node sent = new ConjureError(error.code().name(), error.wireName(), ERROR_ID, given).tree();
            MessageChanges response = MessageChanges.ofBody(error.code().status(), sent.toString());
            add(example, Side.CLIENT, Section.ERRORS, new CaseCall(texts(args), token, null, response));
            add(example, Side.SERVER, Section.ERRORS, request);
        }
    }

    private static @Nullable String tokenOf(Endpoint endpoint) {
        return endpoint.auth() == null ? null : CaseCall.TOKEN;
    }

    /** Replaces the first scalar inside the value with a list. Null if there is no scalar. */
    private static @Nullable Node withWrongScalar(Node node) {
        if (node.is(Node.Kind.ARRAY)) {
            Node first =
                    node.items().isEmpty() ? null : withWrongScalar(node.items().get(0));
            return first == null ? null : Node.array(List.of(first));
        } else if (!node.is(Node.Kind.OBJECT)) {
            return Node.array(List.of(node, node));
        }
        Node.Member member = node.members().stream()
                .filter(each -> !each.key().equals("type"))
                .findFirst()
                .orElse(null);
        Node inside = member == null ? null : withWrongScalar(member.value());
        return member == null || inside == null ? null : node.with(member.key(), inside);
    }

    private void add(Example example, Side side, Section section, CaseCall call) {
        Endpoint endpoint = example.endpoint();
        String title = (example.kind() == Kind.NEGATIVE ? "rejects " : "handles ") + Texts.brief(example.value());
        Label label = new Label(example.name(), title, purposes.apply(endpoint).topic(), null, null, Set.of(), null);
        boolean isShared = namesakes.getOrDefault(endpoint.name(), 0L) > 1;
        String key = isShared ? endpoint.shortName() : endpoint.name();
        CaseGroup group = new CaseGroup(side, section, key, endpoint);
        cases.add(new CaseDefinition(group, example.kind(), label, call, null, irSource.name(), endpoint.line()));
    }

    private static Map<String, String> texts(Map<String, Node> args) {
        Map<String, String> texts = new LinkedHashMap<>();
        args.forEach((name, value) -> texts.put(name, value.toString()));
        return texts;
    }
}
