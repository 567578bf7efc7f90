package io.github.conjurecompliance.verifier.generate;

import static io.github.conjurecompliance.verifier.model.CaseCall.TOKEN;
import static io.github.conjurecompliance.verifier.model.Kind.NEGATIVE;
import static io.github.conjurecompliance.verifier.model.Kind.POSITIVE;

import io.github.conjurecompliance.verifier.model.CaseCall;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.MessageChanges;
import io.github.conjurecompliance.verifier.model.Section;
import io.github.conjurecompliance.verifier.model.Topics;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The requests for one endpoint of an application: valid ones, and ones that are wrong in one place. */
final class ServerCases extends EndpointCases {
    private static final int VARIANTS_FILLED = 8;
    private static final Subject METHODS = new Subject("methods", Clause.REQUESTS);
    private static final Subject NOT_JSON = new Subject("invalid-json", Clause.JSON);

    private final Predicate<Type> takesRealValue;

    private final Set<Subject> kinds = new HashSet<>();
    private final Set<Map<String, String>> sent = new HashSet<>();

    ServerCases(
            Ir ir,
            Endpoint endpoint,
            Examples examples,
            Function<ValuePosition, Variations> walk,
            Predicate<Type> takesRealValue) {
        super(ir, endpoint, examples, walk);
        this.takesRealValue = takesRealValue;

        wholeRequests();
        headers();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            if (argument.place() == Endpoint.Place.BODY) {
                body(argument);
            } else {
                parameter(argument);
            }
        }
    }

    /** The first two serve as set-up calls. A handler's bugs lie with places, so the rest vary all places at once. */
    private void wholeRequests() {
        request("the smallest request", 0, args);
        Type[] numbers = {Type.Primitive.INTEGER, Type.Primitive.SAFELONG, Type.Primitive.DOUBLE};
        Map<String, Function<Type, @Nullable Node>> fillings = new LinkedHashMap<>();
        fillings.put("plain values", examples::smallest);
        fillings.put("boundary values", type -> null);
        fillings.put("text beyond ASCII", with(Node.string("\u00e9\u65e5\ud83c\udf50"), Type.Primitive.STRING));
        fillings.put("empty text", with(Node.string(""), Type.Primitive.STRING));
        fillings.put("zero", with(Node.number(0), numbers));
        fillings.put("negative numbers", with(Node.number(-1), numbers));
        fillings.put("large numbers", with(Node.number(Integer.MAX_VALUE), numbers));
        fillings.put("NaN", with(Node.string("NaN"), Type.Primitive.DOUBLE));
        for (int variant = 0; variant < VARIANTS_FILLED; variant++) {
            for (Map.Entry<String, Function<Type, @Nullable Node>> filling : fillings.entrySet()) {
                request(
                        filling.getKey() + " everywhere" + (variant == 0 ? "" : ", with variant " + (variant + 1)),
                        sent.size() == 1 ? 0 : 1 + variant / 2,
                        filled(filling.getValue(), variant));
            }
        }
    }

    private Function<Type, @Nullable Node> with(Node value, Type... types) {
        return type -> List.of(types).contains(ir.resolve(type)) ? value : examples.smallest(type);
    }

    /** Each argument at its fullest. {@code primitives} gives the value of each primitive, or null for a boundary. */
    private Map<String, String> filled(Function<Type, @Nullable Node> primitives, int variant) {
        Map<String, String> filled = new LinkedHashMap<>(args);
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Node value = examples.fullest(
                    argument.type(),
                    endpoint.qualifiedName() + argument.name(),
                    type -> !(ir.resolve(type) instanceof Type.Primitive)
                            ? null
                            : takesRealValue.test(type) ? examples.smallest(type) : primitives.apply(type),
                    variant);
            if (argument.place() == Endpoint.Place.BODY
                    || (parameters.canCarry(argument, value) && parameters.staysOnRoute(argument, value))) {
                filled.put(argument.name(), value.toString());
            }
        }
        return filled;
    }

    private void request(String what, int rank, Map<String, String> given) {
        if (sent.add(given)) {
            add(
                    POSITIVE,
                    "answers " + what,
                    METHODS,
                    Level.MUST,
                    rank,
                    () -> new CaseCall(given, auth(TOKEN), null, null));
        }
    }

    private void headers() {
        add(
                POSITIVE,
                "answers a request with an extra header",
                new Subject("headers", Clause.EXTRA_HEADERS),
                Level.MUST,
                1,
                () -> changed(args, header("Added-In-A-Later-Version", "a")));
        // A preflight request has no body, no credentials and none of the endpoint's own headers.
        Map<String, String> inPath = new LinkedHashMap<>(args);
        inPath.keySet().removeIf(name -> endpoint.argument(name).orElseThrow().place() != Endpoint.Place.PATH);
        MessageChanges options =
                new MessageChanges("OPTIONS", null, null, Map.of("Content-Type", List.of()), null, null, null);
        add(
                POSITIVE,
                "answers OPTIONS",
                new Subject("options", Clause.PREFLIGHT),
                Level.MUST,
                1,
                () -> new CaseCall(inPath, null, null, options));

        Endpoint.Auth auth = endpoint.auth();
        if (auth != null) {
            Subject subject = new Subject("auth", Clause.of(auth));
            add(
                    NEGATIVE,
                    "rejects a missing token",
                    subject,
                    Level.MUST,
                    0,
                    () -> new CaseCall(args, null, null, null));
            MessageChanges empty = auth.cookieName() == null
                    ? header("Authorization", "Bearer")
                    : header("Cookie", auth.cookieName() + "=");
            add(NEGATIVE, "rejects an empty token", subject, Level.MUST, 1, () -> changed(args, empty));
            if (auth.cookieName() == null) {
                add(
                        NEGATIVE,
                        "rejects another scheme",
                        subject,
                        Level.MUST,
                        1,
                        () -> changed(args, header("Authorization", "Basic YTpi")));
            }
        }
    }

    private void body(Endpoint.Argument argument) {
        Type type = argument.type();
        boolean binary = ir.isBinary(type);
        Node present = examples.smallest(ir.resolve(type) instanceof Type.OptionalOf optional ? optional.item() : type);
        if (present == null) {
            return;
        }
        add(
                NEGATIVE,
                "rejects another media type",
                new Subject("media-types", Clause.REQUEST_MEDIA_TYPE),
                Level.SHOULD,
                1,
                () -> changed(argsWith(argument, present), header("Content-Type", "application/xml")));
        if (!binary) {
            add(NEGATIVE, "rejects a body that is not JSON", NOT_JSON, Level.MUST, 1, () -> withBody("{\"a\":"));
            add(NEGATIVE, "rejects text after the body", NOT_JSON, Level.MUST, 2, () -> withBody(present + " }"));
        }
        if (!binary && !ir.isOptional(type) && !ir.isCollection(type)) {
            Subject required = new Subject("required-fields", Clause.NULL_COERCION);
            add(NEGATIVE, "rejects $ missing", required, Level.MUST, 1, () -> withBody(""));
            add(NEGATIVE, "rejects $ null", required, Level.MUST, 1, () -> withBody("null"));
        }
        for (Variation variation : vary(Location.VALUE, type)) {
            Duty duty = variation.use().duty(Side.SERVER);
            Supplier<Node> value = variation.value();
            // Any bytes at all are a valid binary body.
            if (binary ? duty.accepts() : duty != Duty.UNDECIDED) {
                boolean unknownField = variation.use() == Variation.Use.UNKNOWN_FIELD;
                add(
                        variation,
                        duty,
                        unknownField ? new Subject("unknown-fields", Clause.UNKNOWN_FIELDS) : variation.subject(),
                        () -> binary
                                ? new CaseCall(argsWith(argument, value.get()), auth(TOKEN), null, null)
                                : withBody(value.get().toString()));
            }
        }
    }

    /** PLAIN text is not JSON, so the oracle is asked what each variation means as a parameter. */
    private void parameter(Endpoint.Argument argument) {
        Subject subject = new Subject(Topics.of(argument.place()), Clause.of(argument.place()));
        if (argument.place() != Endpoint.Place.PATH
                && !ir.isOptional(argument.type())
                && !ir.isCollection(argument.type())) {
            add(
                    NEGATIVE,
                    "rejects " + argument.name() + " missing",
                    subject,
                    Level.MUST,
                    1,
                    () -> new CaseCall(argsWith(argument, null), auth(TOKEN), null, null));
        }
        Set<List<String>> seen = new HashSet<>();
        for (Variation variation : vary(Location.of(argument.name()), argument.type())) {
            Node json = variation.value().get();
            List<String> texts = parameters.texts(argument, json);
            Map<String, Value> values = new LinkedHashMap<>();
            endpoint.arguments().forEach(each -> values.put(each.name(), examples.smallestValue(each.type())));
            values.put(argument.name(), parameters.spelled(argument, json));
            Request request = RequestWriter.write(ir, endpoint, new Arguments(values, TOKEN));
            Duty duty = RequestReader.read(ir, endpoint, request).violations().duty(Side.SERVER);
            boolean fits = variation.use() == Variation.Use.PLAIN
                    ? duty.accepts() && parameters.canCarry(argument, json)
                    : variation.use() == Variation.Use.INVALID
                            && (duty == Duty.MUST_REJECT || duty == Duty.SHOULD_REJECT)
                            && parameters.canCarryInvalid(argument, json);
            if (fits && parameters.staysOnRoute(argument, json) && seen.add(texts)) {
                MessageChanges changes = argument.place() == Endpoint.Place.HEADER
                        ? new MessageChanges(null, null, null, Map.of(argument.wireName(), texts), null, null, null)
                        : new MessageChanges(null, request.target(), null, Map.of(), null, null, null);
                add(variation, duty, subject, () -> changed(args, changes));
            }
        }
    }

    private void add(Variation variation, Duty duty, Subject subject, Supplier<CaseCall> call) {
        add(
                duty.rejects() ? NEGATIVE : POSITIVE,
                (duty.rejects() ? "rejects " : "answers ") + variation.what(),
                subject,
                variation.level().weaker(duty.level()),
                // A lenient mapper is the team's own, so each kind of invalid value is tried once, however it ranks.
                duty.rejects() && kinds.add(variation.subject()) ? 1 : variation.rank(),
                call);
    }

    private void add(Kind kind, String title, Subject subject, Level level, int rank, Supplier<CaseCall> call) {
        candidates.add(new Candidate(Section.APPLICATION, kind, title, subject, level, Set.of(), rank, call));
    }

    private Map<String, String> argsWith(Endpoint.Argument argument, @Nullable Node value) {
        Map<String, String> changed = new LinkedHashMap<>(args);
        changed.compute(argument.name(), (name, smallest) -> value == null ? null : value.toString());
        return changed;
    }

    private CaseCall withBody(String text) {
        return changed(argsWith(endpoint.body().orElseThrow(), null), MessageChanges.ofBody(null, text));
    }

    private CaseCall changed(Map<String, String> given, MessageChanges changes) {
        return new CaseCall(given, auth(TOKEN), null, changes);
    }

    private static MessageChanges header(String name, String value) {
        return new MessageChanges(null, null, null, Map.of(name, List.of(value)), null, null, null);
    }
}
