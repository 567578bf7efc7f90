package io.github.conjurecompliance.verifier.symptom;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.CaseCall;
import io.github.conjurecompliance.verifier.model.Expectation;
import io.github.conjurecompliance.verifier.model.MadeUpControls;
import io.github.conjurecompliance.verifier.model.Script;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds why a valid message was rejected, by sending plainer ones. If the same value gets through in the plain form, the
 * departures from that form are taken out in turn, and the one with which the rejection ends is the cause. Otherwise the
 * cause is in the value.
 */
public final class Rejection {
    private static final int MOST_CONTROLS = 64;

    private final Case testCase;
    private final Ir ir;
    private final Endpoint endpoint;
    private final MadeUpControls madeUp;
    private final Predicate<Case> acceptsCase;
    private final Map<Object, Boolean> accepted = new HashMap<>();

    private Rejection(Case testCase, Predicate<Case> accepts) {
        this.testCase = testCase;
        this.ir = testCase.suite().ir();
        this.endpoint = testCase.endpoint();
        this.madeUp = testCase.suite().madeUp();
        this.acceptsCase = accepts;
        accepted.put(testCase.message(), false);
    }

    /** For a valid case that was rejected, with {@code status} if by a server. {@code accepts} plays a made-up one. */
    public static Symptom symptom(Case valid, int status, Predicate<Case> accepts) {
        Rejection rejection = new Rejection(valid, accepts);
        Script script = requireNonNull(valid.script());
        if (script instanceof Script.ForServer server) {
            return rejection.ofRequest(server.request(), status);
        }
        return script.expectation() instanceof Expectation.Returns returns
                ? rejection.ofResponse(((Script.ForClient) script).response(), returns.value())
                : SimpleSymptom.REJECTS_VALID_MESSAGE.symptom();
    }

    private Symptom ofResponse(Response response, Value value) {
        Type type = endpoint.returns();
        Response plain = ResponseWriter.write(value);
        if (!accepts(plain)) {
            Symptom found = type == null
                    ? SimpleSymptom.REJECTS_VALID_MESSAGE.symptom()
                    : inValue(type, value, other -> accepts(ResponseWriter.write(other)));
            return ir.isBinary(type) ? ofBinaryBody(found) : found;
        }
        Violation departure =
                ResponseReader.read(ir, endpoint, response, null).violations().decisive(Side.CLIENT);
        String media = response.isSmile() ? MediaTypes.SMILE : MediaTypes.forBody(ir, type);
        Response bare = response.status() == 204 ? Response.NO_CONTENT : Response.of(200, media, response.body());
        Map<Object, Term> steps = new LinkedHashMap<>();
        boolean respelled = !Objects.equals(
                response.headers().get("Content-Type"), bare.headers().get("Content-Type"));
        steps.put(
                bare,
                (response.framing().isChunked()
                                ? Trait.CHUNKED_BODY
                                : respelled ? Trait.MEDIA_TYPE_SPELLING : Trait.EXTRA_HEADER)
                        .term());
        if (response.isSmile()) {
            steps.putIfAbsent(
                    Response.of(200, media, Smile.write(value, Set.of())), term(departure, Trait.SMILE_OPTION));
            steps.putIfAbsent(plain, Trait.SMILE.term());
        } else if (type != null && bare.status() == 200) {
            jsonSteps(type, response.body(), body -> Response.of(200, media, body), steps);
        }
        steps.putIfAbsent(plain, term(departure, response.status() == 204 ? Trait.NO_CONTENT : Trait.JSON_SPELLING));
        return firstAccepted(steps);
    }

    private Symptom ofRequest(Request request, int status) {
        RequestReader.Result read = RequestReader.read(ir, endpoint, request);
        Arguments arguments = read.arguments();
        Request plain = RequestWriter.write(ir, endpoint, arguments);
        if (!accepts(plain)) {
            return inArguments(arguments, read.violations(), status);
        }
        Map<Object, Term> steps = new LinkedHashMap<>();
        Headers headers = request.headers();
        for (String name : List.of("Accept", "Content-Type", "Authorization", "Cookie")) {
            String right = plain.headers().get(name);
            if (!Objects.equals(right, headers.get(name))) {
                headers = right == null ? headers.without(name) : headers.with(name, right);
                Trait trait = name.equals("Accept")
                        ? Trait.ACCEPT_HEADER
                        : name.equals("Content-Type") ? Trait.MEDIA_TYPE_SPELLING : Trait.AUTH_SPELLING;
                steps.put(
                        new Request(request.method(), request.target(), headers, request.body(), request.framing()),
                        trait.term());
            }
        }
        Function<Bytes, Object> withBody =
                body -> new Request(plain.method(), plain.target(), plain.headers(), body, Framing.WHOLE);
        Request withPlainHeaders =
                new Request(plain.method(), request.target(), plain.headers(), request.body(), request.framing());
        steps.putIfAbsent(withPlainHeaders, Trait.EXTRA_HEADER.term());
        steps.putIfAbsent(withPlainHeaders.withTarget(plain.target()), Trait.URL_SPELLING.term());
        steps.putIfAbsent(withBody.apply(request.body()), Trait.CHUNKED_BODY.term());
        endpoint.body().ifPresent(body -> jsonSteps(body.type(), request.body(), withBody, steps));
        steps.putIfAbsent(
                plain,
                term(
                        read.violations().decisive(Side.SERVER),
                        plain.body().isEmpty() ? Trait.NULL_OPTIONAL : Trait.JSON_SPELLING));
        return firstAccepted(steps);
    }

    private Symptom inArguments(Arguments arguments, Violations departures, int status) {
        if (arguments.auth() != null
                && accepts(RequestWriter.write(ir, endpoint, new Arguments(arguments.values(), CaseCall.TOKEN)))) {
            return Family.REJECTS.of(Trait.VALID_TOKEN.term());
        }
        Type all = new Type.ObjectType(
                endpoint.service(),
                endpoint.arguments().stream()
                        .map(argument -> new Type.Field(argument.name(), argument.type()))
                        .toList());
        Predicate<Value> accepts = other -> accepts(
                RequestWriter.write(ir, endpoint, new Arguments(((Value.Fields) other).fields(), arguments.auth())));
        Value plain = new ValueSearch(ir, madeUp.smallest(), false).plain(all);
        Symptom found = inValue(all, new Value.Fields(arguments.values()), accepts);
        if (isUnreadable(found) && (status == 404 || status == 405) && plain != null && !accepts.test(plain)) {
            return SimpleSymptom.ENDPOINT_NOT_FOUND.symptom();
        } else if (departures.has(Rule.EMPTY_PATH_PARAMETER)
                && found.equals(Family.REJECTS.of(Trait.EMPTY_STRING.term()))) {
            return Family.REJECTS.of(RuleTerms.of(Rule.EMPTY_PATH_PARAMETER));
        }
        return endpoint.body().filter(body -> ir.isBinary(body.type())).isPresent() || ir.isBinary(endpoint.returns())
                ? ofBinaryBody(found)
                : found;
    }

    /** A class can be narrower than the IR says, so the suite's own values serve where the kit's are rejected. */
    private Symptom inValue(Type type, Value value, Predicate<Value> accepts) {
        // An application may turn the kit's values down with an error, which would hide what it fails on.
        ValueSearch search = new ValueSearch(
                ir,
                testCase.isForApplication() ? madeUp.sampled(testCase) : madeUp.smallest(),
                testCase.isForApplication());
        Value plain = search.plain(type);
        if (plain != null && !accepts.test(plain) && testCase.suite().origin() != Suite.Origin.BUNDLED) {
            ValueSearch sampled = new ValueSearch(ir, madeUp.sampled(testCase), false);
            Value sample = sampled.plain(type);
            search = sample != null && accepts.test(sample) ? sampled : search;
        }
        Symptom found = search.blame(type, value, false, accepts);
        // With nothing but the commonest shapes in it, the plainest message is rejected for something other than its
        // value.
        boolean common = Stream.of("string", "integer", "object")
                .anyMatch(shape -> found.equals(Family.CANNOT_READ.of(Term.named(shape))));
        return common && plain != null && !accepts.test(plain) ? SimpleSymptom.REJECTS_VALID_MESSAGE.symptom() : found;
    }

    private void jsonSteps(Type type, Bytes body, Function<Bytes, Object> message, Map<Object, Term> steps) {
        Node tree = ir.isBinary(type) ? null : Json.parse(body, new Violations());
        if (tree == null || tree.is(Node.Kind.NULL)) {
            return;
        }
        steps.putIfAbsent(message.apply(Bytes.utf8(tree.toString())), Trait.JSON_SPELLING.term());
        for (JsonForm form : JsonForm.values()) {
            tree = form.remove(ir, type, tree);
            steps.putIfAbsent(message.apply(Bytes.utf8(tree.toString())), form.term());
        }
    }

    private Symptom firstAccepted(Map<Object, Term> steps) {
        return steps.entrySet().stream()
                .filter(step -> accepts(step.getKey()))
                .findFirst()
                .map(step -> Family.REJECTS.of(step.getValue()))
                .orElse(SimpleSymptom.REJECTS_VALID_MESSAGE.symptom());
    }

    /** Past the limit every message counts as accepted, which ends the search where it stands. */
    private boolean accepts(Object message) {
        if (!accepted.containsKey(message) && accepted.size() <= MOST_CONTROLS) {
            Case control = message instanceof Response response
                    ? madeUp.with(testCase, response)
                    : madeUp.with(testCase, (Request) message);
            accepted.put(message, control != null && acceptsCase.test(control));
        }
        return accepted.getOrDefault(message, true);
    }

    private static Term term(@Nullable Violation departure, Trait otherwise) {
        // An unknown variant is part of the value, so the plain form has it too.
        boolean ofForm = departure != null
                && departure.rule() != Rule.UNKNOWN_VARIANT
                && departure.rule() != Rule.UNKNOWN_ENUM_VALUE;
        return departure != null && ofForm ? RuleTerms.of(departure.rule()) : otherwise.term();
    }

    /** Bytes as a whole body take another way through an implementation than any other shape. */
    private static Symptom ofBinaryBody(Symptom found) {
        return isUnreadable(found) ? Family.CANNOT_READ.of(Shapes.BINARY_BODY) : found;
    }

    private static boolean isUnreadable(Symptom found) {
        return Family.CANNOT_READ.has(found) || found.equals(SimpleSymptom.REJECTS_VALID_MESSAGE.symptom());
    }
}
