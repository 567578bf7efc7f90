package io.github.conjurecompliance.verifier.derive;

import static io.github.conjurecompliance.verifier.suite.Kind.NEGATIVE;
import static io.github.conjurecompliance.verifier.suite.Kind.POSITIVE;
import static io.github.conjurecompliance.verifier.suite.Section.ERRORS;
import static io.github.conjurecompliance.verifier.suite.Section.REQUESTS;
import static io.github.conjurecompliance.verifier.suite.Section.RESPONSES;

import io.github.conjurecompliance.verifier.suite.CaseIds;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All the cases that one endpoint could have. They depend on nothing in the IR that the endpoint does not use. */
final class EndpointCases {
    private static final String TOKEN = "token";
    private static final String ERROR_ID = "5b1f0c1e-7a52-4d0b-9c3e-2f6a8d417e90";
    private static final int ERRORS_BORROWED = 3;

    private final Ir ir;
    private final Endpoint endpoint;
    private final Examples examples;
    private final Function<Site, Variations> walk;
    private final Map<String, String> args = new LinkedHashMap<>();
    private final @Nullable String returns;
    private final List<Candidate> candidates = new ArrayList<>();
    private boolean whole = true;

    /** Every type of the endpoint must have a smallest value. */
    EndpointCases(Ir ir, Endpoint endpoint, Examples examples, Function<Site, Variations> walk) {
        this.ir = ir;
        this.endpoint = endpoint;
        this.examples = examples;
        this.walk = walk;
        for (Endpoint.Argument argument : endpoint.arguments()) {
            args.put(argument.name(), String.valueOf(examples.smallest(argument.type())));
        }
        Type type = endpoint.returns();
        this.returns = type == null ? null : String.valueOf(examples.smallest(type));
        requests();
        if (type == null) {
            candidates.add(Candidate.firm(
                    RESPONSES,
                    POSITIVE,
                    "accepts JSON where nothing is returned",
                    "void",
                    "4.7",
                    1,
                    () -> answered(Node.fields("body", "{\"size\":1}"))));
        } else {
            responses(type);
        }
        errors();
    }

    List<Candidate> all() {
        return candidates;
    }

    /** Whether every place in the endpoint's types was looked at. */
    boolean isWhole() {
        return whole;
    }

    static String raises(ErrorType error) {
        return "raises " + error.wireName();
    }

    private void requests() {
        candidates.add(Candidate.firm(
                REQUESTS, POSITIVE, "sends the smallest request", "methods", "2", 0, () -> call(args, TOKEN)));
        candidates.add(new Candidate(
                REQUESTS,
                POSITIVE,
                "names the media types",
                "media-types",
                "2.4",
                Level.MUST,
                Set.of(Check.ACCEPT, Check.CONTENT_TYPE),
                1,
                () -> call(args, TOKEN)));
        if (endpoint.auth() != null) {
            candidates.add(Candidate.firm(
                    REQUESTS,
                    POSITIVE,
                    "sends a token with punctuation",
                    "auth",
                    endpoint.auth().cookieName() == null ? "2.4.4" : "2.4.5",
                    1,
                    () -> call(args, "Ab9-x.y_z~+/Q==")));
        }
        for (Endpoint.Argument argument : endpoint.arguments()) {
            boolean body = argument.place() == Endpoint.Place.BODY;
            String clause = RequestReader.clause(argument.place());
            if (body && !ir.isBinary(argument.type())) {
                candidates.add(Candidate.firm(
                        REQUESTS,
                        POSITIVE,
                        "sends the fullest body",
                        "objects",
                        clause,
                        1,
                        () -> call(argument, examples.fullest(argument.type(), endpoint.qualifiedName() + " body"))));
            } else if (ir.isCollection(argument.type())) {
                Node several = examples.fullest(argument.type(), endpoint.qualifiedName() + argument.name());
                if (canCarry(argument, several)) {
                    candidates.add(Candidate.firm(
                            REQUESTS,
                            POSITIVE,
                            "sends " + argument.name() + " filled",
                            topic(argument),
                            clause,
                            1,
                            () -> call(argument, several)));
                }
            }
            for (Variation variation : vary(body ? "$" : argument.name(), argument.type())) {
                if (variation.use() == Variation.Use.PLAIN
                        && (body || canCarry(argument, variation.value().get()))) {
                    candidates.add(new Candidate(
                            REQUESTS,
                            POSITIVE,
                            "sends " + variation.what(),
                            body ? variation.topic() : topic(argument),
                            body ? variation.clause() : clause,
                            variation.level(),
                            Set.of(),
                            variation.rank(),
                            () -> call(argument, variation.value().get())));
                }
            }
        }
    }

    private static String topic(Endpoint.Argument argument) {
        return argument.place() == Endpoint.Place.PATH
                ? "path-params"
                : argument.place() == Endpoint.Place.QUERY ? "query-params" : "headers";
    }

    /** Whether a parameter with this value arrives the same through every correct client. */
    private boolean canCarry(Endpoint.Argument argument, Node json) {
        Value value = Json.read(ir, argument.type(), json, new Remarks());
        if (value == null) {
            return false;
        }
        Request request = RequestWriter.write(ir, endpoint, new Arguments(Map.of(argument.name(), value), TOKEN));
        String text = Plain.write(value);
        boolean portable =
                switch (argument.place()) {
                    case HEADER -> request.headers().lines().stream().allMatch(Headers.Header::isPortable);
                    case PATH -> !text.isEmpty() && !text.equals(".") && !text.equals("..");
                    case QUERY, BODY -> true;
                };
        return portable
                && text.length() <= 1000
                && value.equals(RequestReader.read(ir, endpoint, request)
                        .arguments()
                        .values()
                        .get(argument.name()));
    }

    private void responses(Type type) {
        boolean binary = ir.isBinary(type);
        candidates.add(Candidate.firm(
                RESPONSES,
                POSITIVE,
                "accepts the smallest response",
                binary ? "binary" : "objects",
                "3.2",
                0,
                () -> call(args, TOKEN)));
        if (ir.isCollection(type)) {
            candidates.add(Candidate.firm(
                    RESPONSES,
                    POSITIVE,
                    "accepts 204 as empty",
                    "status-codes",
                    "3.1",
                    1,
                    () -> answered(Node.fields("status", 204))));
        } else if (!binary && !ir.isOptional(type)) {
            candidates.add(Candidate.firm(
                    RESPONSES,
                    NEGATIVE,
                    "rejects $ missing",
                    "required-fields",
                    "3.1",
                    1,
                    () -> answered(Node.fields("status", 204))));
        }
        if (!binary) {
            candidates.add(Candidate.firm(
                    RESPONSES,
                    POSITIVE,
                    "accepts the fullest response",
                    "objects",
                    "3.2",
                    0,
                    () -> returning(examples.fullest(type, endpoint.qualifiedName()))));
        }
        for (Variation variation : vary("$", type)) {
            boolean refused = variation.use() == Variation.Use.REFUSED;
            // Any bytes at all are a valid binary body.
            if (!binary || !refused) {
                Supplier<Node> content = () -> binary || variation.value().get().is(Node.Kind.NULL)
                        ? returning(variation.value().get())
                        : answered(Node.fields("body", variation.value().get().toString()));
                candidates.add(new Candidate(
                        RESPONSES,
                        refused ? NEGATIVE : POSITIVE,
                        (refused ? "rejects " : "accepts ") + variation.what(),
                        variation.topic(),
                        variation.clause(),
                        variation.level(),
                        Set.of(),
                        variation.rank(),
                        content));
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
        candidates.add(Candidate.firm(
                ERRORS,
                POSITIVE,
                "raises an error that is not declared",
                "errors",
                "3.4",
                1,
                () -> raising(ErrorCode.NOT_FOUND, "Default:NotFound", Map.of())));
        for (ErrorType error : errors) {
            if (error.parameters().stream().allMatch(parameter -> examples.smallest(parameter.type()) != null)) {
                candidates.add(Candidate.firm(
                        ERRORS,
                        POSITIVE,
                        raises(error),
                        error.parameters().isEmpty() ? "errors" : "error-parameters",
                        "5.5",
                        error.equals(errors.get(0)) ? 0 : 1,
                        () -> {
                            Map<String, Node> parameters = new LinkedHashMap<>();
                            error.parameters()
                                    .forEach(parameter -> parameters.put(
                                            parameter.name(),
                                            examples.fullest(parameter.type(), error.wireName() + parameter.name())));
                            parameters.values().removeIf(value -> value.is(Node.Kind.NULL));
                            return raising(error.code(), error.wireName(), parameters);
                        }));
            }
        }
    }

    private List<Variation> vary(String path, Type type) {
        Variations variations = walk.apply(Site.root(path, type));
        whole &= variations.isWhole();
        return variations.all();
    }

    private Node call(Endpoint.Argument argument, Node value) {
        Map<String, String> changed = new LinkedHashMap<>(args);
        changed.put(argument.name(), value.toString());
        return call(changed, TOKEN);
    }

    private Node call(Map<String, String> given, String token) {
        return content(given, token, "returns", returns);
    }

    private Node returning(Node value) {
        return content(args, TOKEN, "returns", value.toString());
    }

    private Node answered(Node response) {
        return content(args, TOKEN, "response", response);
    }

    private Node raising(ErrorCode code, String name, Map<String, Node> parameters) {
        return answered(Node.fields(
                "status",
                code.status(),
                "body",
                new ConjureError(code.name(), name, ERROR_ID, Node.of(parameters))
                        .tree()
                        .toString()));
    }

    private Node content(Map<String, String> given, String token, String key, @Nullable Object answer) {
        return Node.fields(
                "args", given.isEmpty() ? null : given, "auth", endpoint.auth() == null ? null : token, key, answer);
    }
}
