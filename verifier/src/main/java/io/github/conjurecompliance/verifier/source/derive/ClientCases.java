package io.github.conjurecompliance.verifier.source.derive;

import static io.github.conjurecompliance.verifier.result.Kind.NEGATIVE;
import static io.github.conjurecompliance.verifier.result.Kind.POSITIVE;
import static io.github.conjurecompliance.verifier.scenario.CaseCall.TOKEN;
import static io.github.conjurecompliance.verifier.suite.Section.ERRORS;
import static io.github.conjurecompliance.verifier.suite.Section.REQUESTS;
import static io.github.conjurecompliance.verifier.suite.Section.RESPONSES;

import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.MessageChanges;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.suite.Topics;
import io.github.conjurecompliance.verifier.value.Mutation;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The candidates for a client of one endpoint. They depend only on the types that the endpoint uses. */
final class ClientCases extends EndpointCases {

    private static final String ERROR_ID = "5b1f0c1e-7a52-4d0b-9c3e-2f6a8d417e90";
    private static final int ERRORS_PER_ENDPOINT = 3;

    private final @Nullable String returns;

    ClientCases(Endpoint endpoint, CaseValues values, long maxPlaces) {
        super(Side.CLIENT, endpoint, values, maxPlaces);
        Type type = endpoint.returns();
        this.returns = type == null ? null : String.valueOf(values.smallest(type));
        requests();
        endpoint.arguments().forEach(this::argument);
        if (type == null) {
            Supplier<CaseCall> json = () -> answered(MessageChanges.ofBody(null, "{\"size\":1}"));
            add(
                    RESPONSES,
                    "accepts JSON where nothing is returned",
                    new Category("void", Clause.VOID_RESULTS),
                    1,
                    json);
        } else {
            responses(type);
        }
        errors();
    }

    private void requests() {
        Supplier<CaseCall> smallest = () -> call(args, TOKEN);
        add(REQUESTS, "sends the smallest request", new Category("methods", Clause.REQUESTS), 0, smallest);
        Category media = new Category("media-types", Clause.HEADERS);
        Set<Check> checks = Set.of(Check.ACCEPT, Check.CONTENT_TYPE);
        candidates.add(new Candidate(
                REQUESTS, POSITIVE, () -> "names the media types", media, Level.MUST, checks, 1, smallest, null));
        if (endpoint.auth() != null) {
            Category auth = new Category("auth", Clause.of(endpoint.auth()));
            add(REQUESTS, "sends a token with punctuation", auth, 1, () -> call(args, "Ab9-x.y_z~+/Q=="));
        }
    }

    private void argument(Endpoint.Argument argument) {
        boolean body = argument.place() == Endpoint.Place.BODY;
        Category category = new Category(body ? "objects" : Topics.of(argument.place()), Clause.of(argument.place()));
        if (body && !ir.isBinary(argument.type())) {
            Supplier<Node> fullest = () -> values.fullest(argument.type(), endpoint.qualifiedName() + " body");
            add(REQUESTS, "sends the fullest body", category, 1, () -> call(argument, fullest.get()));
        } else if (ir.isCollection(argument.type())) {
            Node several = values.fullest(argument.type(), endpoint.qualifiedName() + argument.name());
            if (parameters.canCarry(argument, several)) {
                add(REQUESTS, "sends " + argument.name() + " filled", category, 1, () -> call(argument, several));
            }
        }
        for (Mutation mutation : mutations(body ? Location.VALUE : Location.of(argument.name()), argument.type())) {
            if (mutation.effect() == Mutation.Effect.VALID
                    && (body || parameters.canCarry(argument, mutation.apply()))) {
                Supplier<CaseCall> call = () -> call(argument, mutation.apply());
                add(REQUESTS, "sends ", mutation, body ? Category.of(ir, mutation) : category, call);
            }
        }
    }

    private void responses(Type type) {
        boolean binary = ir.isBinary(type);
        Category result = new Category(binary ? "binary" : "objects", Clause.RESPONSE_BODY);
        add(RESPONSES, "accepts the smallest response", result, 0, () -> call(args, TOKEN));
        Supplier<CaseCall> noContent = () -> answered(MessageChanges.ofStatus(204));
        if (ir.isCollection(type)) {
            add(RESPONSES, "accepts 204 as empty", new Category("status-codes", Clause.STATUS_CODES), 1, noContent);
        } else if (!binary && !ir.isOptional(type)) {
            Category required = new Category("required-fields", Clause.STATUS_CODES);
            candidates.add(
                    new Candidate(RESPONSES, NEGATIVE, () -> "rejects $ missing", required, Level.MUST, 1, noContent));
        }
        if (!binary) {
            Supplier<CaseCall> fullest = () -> returning(values.fullest(type, endpoint.qualifiedName()));
            add(RESPONSES, "accepts the fullest response", result, 0, fullest);
        }
        for (Mutation mutation : mutations(Location.VALUE, type)) {
            boolean invalid = mutation.effect().duty(Side.CLIENT).rejects();
            // Any bytes are a valid binary body.
            if (!binary || !invalid) {
                add(RESPONSES, invalid ? "rejects " : "accepts ", mutation, Category.of(ir, mutation), () -> {
                    Node value = mutation.apply();
                    return binary || value.is(Node.Kind.NULL)
                            ? returning(value)
                            : answered(MessageChanges.ofBody(null, value.toString()));
                });
            }
        }
    }

    /**
     * Most IRs declare errors without saying which endpoint throws them. An endpoint without errors gets a few that are chosen by its name, so that adding another endpoint changes none of its cases.
     */
    private void errors() {
        List<ErrorType> errors = ir.errors().stream()
                .filter(error -> endpoint.errors().contains(error.name()))
                .toList();
        if (endpoint.errors().isEmpty()) {
            errors = ir.errors().stream()
                    .sorted(Comparator.comparing(
                            error -> CaseIds.hash(error.name() + endpoint.qualifiedName() + error.name())))
                    .limit(ERRORS_PER_ENDPOINT)
                    .toList();
        }
        Supplier<CaseCall> other = () -> raising(ErrorCode.NOT_FOUND, "Default:NotFound", Node.EMPTY);
        add(ERRORS, "raises an error that is not declared", new Category("errors", Clause.ERROR_RESPONSES), 1, other);
        for (ErrorType error : errors) {
            if (error.parameters().stream().allMatch(parameter -> values.smallest(parameter.type()) != null)) {
                Category category =
                        new Category(error.parameters().isEmpty() ? "errors" : "error-parameters", Clause.ERRORS);
                int rank = error.equals(errors.get(0)) ? 0 : 1;
                candidates.add(new Candidate(
                        ERRORS,
                        POSITIVE,
                        () -> "raises " + error.wireName(),
                        category,
                        Level.MUST,
                        Set.of(),
                        rank,
                        () -> raising(error),
                        error));
            }
        }
    }

    /** A valid call that must be handled. */
    private void add(Section section, String title, Category category, int rank, Supplier<CaseCall> call) {
        candidates.add(new Candidate(section, POSITIVE, () -> title, category, Level.MUST, rank, call));
    }

    private void add(Section section, String verb, Mutation mutation, Category category, Supplier<CaseCall> call) {
        Kind kind = mutation.effect().duty(Side.CLIENT).rejects() ? NEGATIVE : POSITIVE;
        Supplier<String> title = () -> verb + mutation.description();
        candidates.add(new Candidate(section, kind, title, category, mutation.level(), mutation.rank(), call));
    }

    private CaseCall call(Endpoint.Argument argument, Node value) {
        Map<String, String> changed = new LinkedHashMap<>(args);
        changed.put(argument.name(), value.toString());
        return call(changed, TOKEN);
    }

    private CaseCall call(Map<String, String> given, String token) {
        return new CaseCall(given, auth(token), returns, null);
    }

    private CaseCall returning(Node value) {
        return new CaseCall(args, auth(TOKEN), value.toString(), null);
    }

    private CaseCall answered(MessageChanges response) {
        return new CaseCall(args, auth(TOKEN), null, response);
    }

    private CaseCall raising(ErrorType error) {
        Node json = Node.EMPTY;
        for (Type.Field parameter : error.parameters()) {
            Node value = values.fullest(parameter.type(), error.wireName() + parameter.name());
            json = json.with(parameter.name(), value.is(Node.Kind.NULL) ? null : value);
        }
        return raising(error.code(), error.wireName(), json);
    }

    private CaseCall raising(ErrorCode code, String name, Node parameters) {
        ConjureError error = new ConjureError(code.name(), name, ERROR_ID, parameters);
        return answered(MessageChanges.ofBody(code.status(), error.tree().toString()));
    }
}
