package io.github.conjurecompliance.verifier.generate;

import static io.github.conjurecompliance.verifier.model.CaseCall.TOKEN;
import static io.github.conjurecompliance.verifier.model.Kind.NEGATIVE;
import static io.github.conjurecompliance.verifier.model.Kind.POSITIVE;
import static io.github.conjurecompliance.verifier.model.Section.ERRORS;
import static io.github.conjurecompliance.verifier.model.Section.REQUESTS;
import static io.github.conjurecompliance.verifier.model.Section.RESPONSES;

import io.github.conjurecompliance.verifier.model.CaseCall;
import io.github.conjurecompliance.verifier.model.CaseIds;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.MessageChanges;
import io.github.conjurecompliance.verifier.model.Section;
import io.github.conjurecompliance.verifier.model.Topics;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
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
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All the cases that a client of one endpoint could have. They depend only on what that endpoint uses. */
final class ClientCases extends EndpointCases {

    private static final String ERROR_ID = "5b1f0c1e-7a52-4d0b-9c3e-2f6a8d417e90";
    private static final int ERRORS_BORROWED = 3;

    private final @Nullable String returns;

    ClientCases(Ir ir, Endpoint endpoint, Examples examples, Function<ValuePosition, Variations> walk) {
        super(ir, endpoint, examples, walk);
        Type type = endpoint.returns();
        this.returns = type == null ? null : String.valueOf(examples.smallest(type));
        requests();
        endpoint.arguments().forEach(this::argument);
        if (type == null) {
            Supplier<CaseCall> json = () -> answered(MessageChanges.ofBody(null, "{\"size\":1}"));
            add(RESPONSES, "accepts JSON where nothing is returned", new Subject("void", Clause.VOID_RESULTS), 1, json);
        } else {
            responses(type);
        }
        errors();
    }

    static String raises(ErrorType error) {
        return "raises " + error.wireName();
    }

    private void requests() {
        Supplier<CaseCall> smallest = () -> call(args, TOKEN);
        add(REQUESTS, "sends the smallest request", new Subject("methods", Clause.REQUESTS), 0, smallest);
        Subject media = new Subject("media-types", Clause.HEADERS);
        Set<Check> checks = Set.of(Check.ACCEPT, Check.CONTENT_TYPE);
        candidates.add(
                new Candidate(REQUESTS, POSITIVE, "names the media types", media, Level.MUST, checks, 1, smallest));
        if (endpoint.auth() != null) {
            Subject auth = new Subject("auth", Clause.of(endpoint.auth()));
            add(REQUESTS, "sends a token with punctuation", auth, 1, () -> call(args, "Ab9-x.y_z~+/Q=="));
        }
    }

    private void argument(Endpoint.Argument argument) {
        boolean body = argument.place() == Endpoint.Place.BODY;
        Subject subject = new Subject(body ? "objects" : Topics.of(argument.place()), Clause.of(argument.place()));
        if (body && !ir.isBinary(argument.type())) {
            Supplier<Node> fullest = () -> examples.fullest(argument.type(), endpoint.qualifiedName() + " body");
            add(REQUESTS, "sends the fullest body", subject, 1, () -> call(argument, fullest.get()));
        } else if (ir.isCollection(argument.type())) {
            Node several = examples.fullest(argument.type(), endpoint.qualifiedName() + argument.name());
            if (parameters.canCarry(argument, several)) {
                add(REQUESTS, "sends " + argument.name() + " filled", subject, 1, () -> call(argument, several));
            }
        }
        for (Variation variation : vary(body ? Location.VALUE : Location.of(argument.name()), argument.type())) {
            if (variation.use() == Variation.Use.PLAIN
                    && (body || parameters.canCarry(argument, variation.value().get()))) {
                Supplier<CaseCall> call = () -> call(argument, variation.value().get());
                add(REQUESTS, "sends ", variation, body ? variation.subject() : subject, call);
            }
        }
    }

    private void responses(Type type) {
        boolean binary = ir.isBinary(type);
        Subject result = new Subject(binary ? "binary" : "objects", Clause.RESPONSE_BODY);
        add(RESPONSES, "accepts the smallest response", result, 0, () -> call(args, TOKEN));
        Supplier<CaseCall> noContent = () -> answered(MessageChanges.ofStatus(204));
        if (ir.isCollection(type)) {
            add(RESPONSES, "accepts 204 as empty", new Subject("status-codes", Clause.STATUS_CODES), 1, noContent);
        } else if (!binary && !ir.isOptional(type)) {
            Subject required = new Subject("required-fields", Clause.STATUS_CODES);
            candidates.add(new Candidate(
                    RESPONSES, NEGATIVE, "rejects $ missing", required, Level.MUST, Set.of(), 1, noContent));
        }
        if (!binary) {
            Supplier<CaseCall> fullest = () -> returning(examples.fullest(type, endpoint.qualifiedName()));
            add(RESPONSES, "accepts the fullest response", result, 0, fullest);
        }
        for (Variation variation : vary(Location.VALUE, type)) {
            boolean invalid = variation.use().duty(Side.CLIENT).rejects();
            // Any bytes at all are a valid binary body.
            if (!binary || !invalid) {
                add(RESPONSES, invalid ? "rejects " : "accepts ", variation, variation.subject(), () -> {
                    Node value = variation.value().get();
                    return binary || value.is(Node.Kind.NULL)
                            ? returning(value)
                            : answered(MessageChanges.ofBody(null, value.toString()));
                });
            }
        }
    }

    /**
     * Most IRs declare errors without saying which endpoint throws them. Such an endpoint borrows a few, chosen by
     * its own name, so that adding another endpoint moves no case.
     */
    private void errors() {
        List<ErrorType> errors = ir.errors().stream()
                .filter(error -> endpoint.errors().contains(error.name()))
                .toList();
        if (endpoint.errors().isEmpty()) {
            errors = ir.errors().stream()
                    .sorted(Comparator.comparing(
                            error -> CaseIds.hash(error.name() + endpoint.qualifiedName() + error.name())))
                    .limit(ERRORS_BORROWED)
                    .toList();
        }
        Supplier<CaseCall> other = () -> raising(ErrorCode.NOT_FOUND, "Default:NotFound", Node.EMPTY);
        add(ERRORS, "raises an error that is not declared", new Subject("errors", Clause.ERROR_RESPONSES), 1, other);
        for (ErrorType error : errors) {
            if (error.parameters().stream().allMatch(parameter -> examples.smallest(parameter.type()) != null)) {
                Subject subject =
                        new Subject(error.parameters().isEmpty() ? "errors" : "error-parameters", Clause.ERRORS);
                add(ERRORS, raises(error), subject, error.equals(errors.get(0)) ? 0 : 1, () -> raising(error));
            }
        }
    }

    /** A valid call that must be handled. */
    private void add(Section section, String title, Subject subject, int rank, Supplier<CaseCall> call) {
        candidates.add(new Candidate(section, POSITIVE, title, subject, Level.MUST, Set.of(), rank, call));
    }

    private void add(Section section, String verb, Variation variation, Subject subject, Supplier<CaseCall> call) {
        Kind kind = variation.use().duty(Side.CLIENT).rejects() ? NEGATIVE : POSITIVE;
        String title = verb + variation.what();
        candidates.add(
                new Candidate(section, kind, title, subject, variation.level(), Set.of(), variation.rank(), call));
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
        Node values = Node.EMPTY;
        for (Type.Field parameter : error.parameters()) {
            Node value = examples.fullest(parameter.type(), error.wireName() + parameter.name());
            values = values.with(parameter.name(), value.is(Node.Kind.NULL) ? null : value);
        }
        return raising(error.code(), error.wireName(), values);
    }

    private CaseCall raising(ErrorCode code, String name, Node parameters) {
        ConjureError error = new ConjureError(code.name(), name, ERROR_ID, parameters);
        return answered(MessageChanges.ofBody(code.status(), error.tree().toString()));
    }
}
