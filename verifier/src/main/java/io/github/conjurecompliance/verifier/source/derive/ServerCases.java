package io.github.conjurecompliance.verifier.source.derive;

import static io.github.conjurecompliance.verifier.result.Kind.NEGATIVE;
import static io.github.conjurecompliance.verifier.result.Kind.POSITIVE;
import static io.github.conjurecompliance.verifier.scenario.CaseCall.TOKEN;

import io.github.conjurecompliance.verifier.resource.Links;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.MessageChanges;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.suite.Topics;
import io.github.conjurecompliance.verifier.value.FullChoices;
import io.github.conjurecompliance.verifier.value.Mutation;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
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
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The requests for one endpoint of an application: valid ones, and ones that are wrong in one place. */
final class ServerCases extends EndpointCases {
    private static final int VARIANTS_FILLED = 8;
    private static final Category METHODS = new Category("methods", Clause.REQUESTS);
    private static final Category NOT_JSON = new Category("invalid-json", Clause.JSON);

    private final Links links;

    private final Set<Category> invalidCategories = new HashSet<>();
    private final Set<Map<String, String>> sent = new HashSet<>();
    private boolean hasUnion;

    ServerCases(Endpoint endpoint, CaseValues values, long maxPlaces, Links links) {
        super(Side.SERVER, endpoint, values, maxPlaces);
        this.links = links;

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

    /** The first two requests also serve as set-up calls. A handler can fail on any field, so the others change every field at once. */
    private void wholeRequests() {
        request("the smallest request", 0, args);
        Type[] numbers = {Type.Primitive.INTEGER, Type.Primitive.SAFELONG, Type.Primitive.DOUBLE};
        Map<String, Function<Type, @Nullable Node>> fillings = new LinkedHashMap<>();
        fillings.put("plain values", values::smallest);
        fillings.put("boundary values", type -> null);
        fillings.put("text beyond ASCII", with(Node.string("\u00e9\u65e5\ud83c\udf50"), Type.Primitive.STRING));
        fillings.put("empty text", with(Node.string(""), Type.Primitive.STRING));
        fillings.put("zero", with(Node.number(0), numbers));
        fillings.put("negative numbers", with(Node.number(-1), numbers));
        fillings.put("large numbers", with(Node.number(Integer.MAX_VALUE), numbers));
        fillings.put("NaN", with(Node.string("NaN"), Type.Primitive.DOUBLE));
        for (int variant = 0; variant < (hasUnion ? VARIANTS_FILLED : 1); variant++) {
            for (Map.Entry<String, Function<Type, @Nullable Node>> filling : fillings.entrySet()) {
                request(
                        filling.getKey() + " everywhere" + (variant == 0 ? "" : ", with variant " + (variant + 1)),
                        sent.size() == 1 ? 0 : 1 + variant / 2,
                        filled(filling.getValue(), variant));
            }
        }
    }

    private Function<Type, @Nullable Node> with(Node value, Type... types) {
        return type -> List.of(types).contains(ir.resolve(type)) ? value : values.smallest(type);
    }

    /** Each argument at its fullest. {@code primitives} gives the value of each primitive, or null for a boundary. */
    private Map<String, String> filled(Function<Type, @Nullable Node> primitives, int variant) {
        Map<String, String> filled = new LinkedHashMap<>(args);
        for (Endpoint.Argument argument : endpoint.arguments()) {
            // The run later replaces a parameter's plain value with the user's sample.
            boolean hasSample = argument.place() != Endpoint.Place.BODY
                    && values.types().given().samples().containsKey(endpoint.qualifiedNameOf(argument));
            FullChoices choices = hasSample
                    ? values.fullChoices("", this::plainPrimitive, variant)
                    : values.fullChoices(
                            endpoint.qualifiedName() + argument.name(),
                            type -> !(ir.resolve(type) instanceof Type.Primitive) ? null : primitives.apply(type),
                            variant);
            Node value =
                    links.withPlainIds(endpoint, argument, values.generate(argument.type(), choices), values::smallest);
            hasUnion |= choices.metUnion();

            if (hasSample
                    || argument.place() == Endpoint.Place.BODY
                    || (parameters.canCarry(argument, value) && parameters.staysOnRoute(argument, value))) {
                filled.put(argument.name(), value.toString());
            }
        }
        return filled;
    }

    private @Nullable Node plainPrimitive(Type type) {
        return ir.isOptional(type) || ir.isCollection(type) ? null : values.smallest(type);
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
                new Category("headers", Clause.EXTRA_HEADERS),
                Level.MUST,
                1,
                () -> changed(args, header("Added-In-A-Later-Version", "a")));
        if (endpoint.returns() != null && !ir.isBinary(endpoint.returns())) {
            add(
                    POSITIVE,
                    "answers a client that prefers Smile",
                    new Category("smile", Clause.RESPONSE_BODY),
                    Level.MUST,
                    Candidate.BEYOND_BUDGET,
                    () -> changed(args, header("Accept", ApplicationRules.SMILE_FIRST)));
        }
        // A preflight request has no body, no credentials and none of the endpoint's own headers.
        Map<String, String> inPath = new LinkedHashMap<>(args);
        inPath.keySet().removeIf(name -> endpoint.argument(name).orElseThrow().place() != Endpoint.Place.PATH);
        MessageChanges options =
                new MessageChanges("OPTIONS", null, null, Map.of("Content-Type", List.of()), null, null, null);
        add(
                POSITIVE,
                "answers OPTIONS",
                new Category("options", Clause.PREFLIGHT),
                Level.MUST,
                1,
                () -> new CaseCall(inPath, null, null, options));

        Endpoint.Auth auth = endpoint.auth();
        if (auth != null) {
            Category category = new Category("auth", Clause.of(auth));
            add(
                    NEGATIVE,
                    "rejects a missing token",
                    category,
                    Level.MUST,
                    0,
                    () -> new CaseCall(args, null, null, null));
            MessageChanges empty = auth.cookieName() == null
                    ? header("Authorization", "Bearer")
                    : header("Cookie", auth.cookieName() + "=");
            add(NEGATIVE, "rejects an empty token", category, Level.MUST, 1, () -> changed(args, empty));
            if (auth.cookieName() == null) {
                add(
                        NEGATIVE,
                        "rejects another scheme",
                        category,
                        Level.MUST,
                        1,
                        () -> changed(args, header("Authorization", "Basic YTpi")));
            }
        }
    }

    private void body(Endpoint.Argument argument) {
        Type type = argument.type();
        boolean binary = ir.isBinary(type);
        Node present = values.generator().smallestPresent(type);
        if (present == null) {
            return;
        }
        add(
                NEGATIVE,
                "rejects another media type",
                new Category("media-types", Clause.REQUEST_MEDIA_TYPE),
                Level.SHOULD,
                1,
                () -> changed(argsWith(argument, present), header("Content-Type", "application/xml")));
        if (!binary) {
            add(NEGATIVE, "rejects a body that is not JSON", NOT_JSON, Level.MUST, 1, () -> withBody("{\"a\":"));
            add(
                    NEGATIVE,
                    "rejects text after the body",
                    NOT_JSON,
                    Level.MUST,
                    2,
                    () -> withBody(present + CaseCall.TEXT_AFTER_BODY));
        }
        if (!binary && !ir.isOptional(type) && !ir.isCollection(type)) {
            Category required = new Category("required-fields", Clause.NULL_COERCION);
            add(NEGATIVE, "rejects $ missing", required, Level.MUST, 1, () -> withBody(""));
            add(NEGATIVE, "rejects $ null", required, Level.MUST, 1, () -> withBody("null"));
        }
        for (Mutation mutation : mutations(Location.VALUE, type)) {
            Duty duty = mutation.effect().duty(Side.SERVER);

            // Any bytes are a valid binary body.
            if (binary ? duty.accepts() : duty != Duty.UNDECIDED) {
                boolean unknownField = mutation.effect() == Mutation.Effect.UNKNOWN_FIELD;
                add(
                        mutation,
                        duty,
                        unknownField
                                ? new Category("unknown-fields", Clause.UNKNOWN_FIELDS)
                                : Category.of(ir, mutation),
                        () -> binary
                                ? new CaseCall(argsWith(argument, mutation.apply()), auth(TOKEN), null, null)
                                : withBody(mutation.apply().toString()));
            }
        }
    }

    /** PLAIN text is not JSON, so the oracle is asked what each mutation means as a parameter. */
    private void parameter(Endpoint.Argument argument) {
        Category category = new Category(Topics.of(argument.place()), Clause.of(argument.place()));
        if (argument.place() != Endpoint.Place.PATH
                && !ir.isOptional(argument.type())
                && !ir.isCollection(argument.type())) {
            add(
                    NEGATIVE,
                    "rejects " + argument.name() + " missing",
                    category,
                    Level.MUST,
                    1,
                    () -> new CaseCall(argsWith(argument, null), auth(TOKEN), null, null));
        }
        Map<String, Value> smallest = new LinkedHashMap<>();
        endpoint.arguments()
                .forEach(each -> smallest.put(each.name(), values.generator().smallestValue(each.type())));
        Set<List<String>> seen = new HashSet<>();
        for (Mutation mutation : mutations(Location.of(argument.name()), argument.type())) {
            Node json = mutation.apply();
            List<String> texts = parameters.texts(argument, json);
            Map<String, Value> given = new LinkedHashMap<>(smallest);
            given.put(argument.name(), parameters.spelled(argument, json));
            Request request = RequestWriter.write(ir, endpoint, new Arguments(given, TOKEN));
            Duty duty = RequestReader.read(ir, endpoint, request).violations().duty(Side.SERVER);
            boolean fits = mutation.effect() == Mutation.Effect.VALID
                    ? duty.accepts() && parameters.canCarry(argument, json)
                    : mutation.effect() == Mutation.Effect.INVALID
                            && (duty == Duty.MUST_REJECT || duty == Duty.SHOULD_REJECT)
                            && parameters.canCarryInvalid(argument, json);
            if (fits && parameters.staysOnRoute(argument, json) && seen.add(texts)) {
                MessageChanges changes = argument.place() == Endpoint.Place.HEADER
                        ? MessageChanges.NONE.withHeaders(Map.of(argument.wireName(), texts))
                        : new MessageChanges(null, request.target(), null, Map.of(), null, null, null);
                add(mutation, duty, category, () -> changed(args, changes));
            }
        }
    }

    private void add(Mutation mutation, Duty duty, Category category, Supplier<CaseCall> call) {
        // An application configures its own JSON mapper, so each category of invalid value gets at least one case.
        int rank = duty.rejects() && invalidCategories.add(Category.of(ir, mutation)) ? 1 : mutation.rank();
        candidates.add(new Candidate(
                Section.APPLICATION,
                duty.rejects() ? NEGATIVE : POSITIVE,
                () -> (duty.rejects() ? "rejects " : "answers ") + mutation.description(),
                category,
                mutation.level().weaker(duty.level()),
                rank,
                call));
    }

    private void add(Kind kind, String title, Category category, Level level, int rank, Supplier<CaseCall> call) {
        candidates.add(new Candidate(Section.APPLICATION, kind, () -> title, category, level, rank, call));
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
        return MessageChanges.NONE.withHeaders(Map.of(name, List.of(value)));
    }
}
