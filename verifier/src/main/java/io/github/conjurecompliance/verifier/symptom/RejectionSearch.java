package io.github.conjurecompliance.verifier.symptom;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.result.Site;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Message;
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
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds why a valid message was rejected, by sending plainer ones. If the same value is accepted in the plain form, the
 * search removes the differences from that form one at a time, until the message is accepted. Otherwise the cause is in
 * the value.
 */
public final class RejectionSearch {
    private static final int MOST_PROBES = 64;

    /**
     * The values that take the place of a suspect part.
     *
     * @param samples the values that the suite itself uses, where the implementation may reject the plain ones
     * @param samplesFirst set for an application, whose errors about the plain values would hide what it fails on
     */
    public record Replacements(Smallest plain, @Nullable Supplier<Smallest> samples, boolean samplesFirst) {}

    private final Ir ir;
    private final Endpoint endpoint;
    private final Replacements replacements;
    private final Predicate<Message> send;
    private final Map<Message, Boolean> accepted = new HashMap<>();

    /** A message that was rejected although its values are plain. */
    private @Nullable Message unreadable;

    /** {@code send} sends a plainer message, and says whether it was accepted. */
    public RejectionSearch(Ir ir, Endpoint endpoint, Replacements replacements, Predicate<Message> send) {
        this.ir = ir;
        this.endpoint = endpoint;
        this.replacements = replacements;
        this.send = send;
    }

    /** For a valid message with these values, which was rejected. {@code status} is the answer of a server. Without {@code peers}, only this endpoint is called. */
    public Diagnosis diagnose(
            Message rejected, Map<Location, Value> values, int status, @Nullable Supplier<Peers> peers) {
        accepted.put(rejected, false);
        Value result = values.get(Location.VALUE);
        Symptom cause = rejected instanceof Request request
                ? ofRequest(request, status)
                : result != null
                        ? ofResponse((Response) rejected, result)
                        : SimpleSymptom.REJECTS_VALID_MESSAGE.symptom();
        Symptom placed = cause.at(possibleSites(rejected, values));
        if (peers == null || unreadable == null || !isUnreadable(cause)) {
            return new Diagnosis(placed);
        }
        List<Features> passing = accepted.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(probe -> Features.of(ir, endpoint, probe.getKey()))
                .toList();
        return Diagnosis.ofUnreadable(placed, Features.of(ir, endpoint, unreadable), passing, peers);
    }

    /** The search finds a cause but not its place, so the Content-Type and each empty value are possible sites. */
    private List<Site> possibleSites(Message rejected, Map<Location, Value> values) {
        Sites sites = MessageSymptoms.in(ir, endpoint, rejected).sites();
        Set<Site> possibleSites = new LinkedHashSet<>();
        possibleSites.add(sites.of("", Location.CONTENT_TYPE).withText(sites.text(Location.CONTENT_TYPE)));
        values.forEach((place, value) -> addEmpty(place, value, sites, possibleSites));
        return List.copyOf(possibleSites);
    }

    private static void addEmpty(Location place, Value value, Sites sites, Set<Site> possibleSites) {
        if (Value.isEmpty(value)) {
            possibleSites.add(sites.of("empty", place));
        }
        for (Places.Part part : Places.parts(value)) {
            Location step = part.step();
            addEmpty(new Location(place, step.name(), step.index(), step.isKey()), part.value(), sites, possibleSites);
        }
    }

    private Symptom ofResponse(Response response, Value value) {
        Type type = endpoint.returns();
        Response plain = ResponseWriter.write(value);
        if (!accepts(plain)) {
            Symptom found = type == null
                    ? SimpleSymptom.REJECTS_VALID_MESSAGE.symptom()
                    : inValue(type, value, ResponseWriter::write);
            return ir.isBinary(type) ? ofBinaryBody(found) : found;
        }
        Violation violation =
                ResponseReader.read(ir, endpoint, response, null).violations().decisive(Side.CLIENT);
        String media = response.isSmile() ? MediaTypes.SMILE : MediaTypes.forBody(ir, type);
        Response bare = response.status() == 204 ? Response.NO_CONTENT : Response.of(200, media, response.body());
        Map<Message, Cause> steps = new LinkedHashMap<>();
        boolean respelled = !Objects.equals(
                response.headers().get("Content-Type"), bare.headers().get("Content-Type"));
        steps.put(
                bare,
                (response.framing().isChunked()
                                ? ValidVariation.CHUNKED_BODY
                                : respelled ? ValidVariation.MEDIA_TYPE_SPELLING : ValidVariation.EXTRA_HEADER)
                        .cause());
        if (response.isSmile()) {
            steps.putIfAbsent(
                    Response.of(200, media, Smile.write(value, Set.of())),
                    cause(violation, ValidVariation.SMILE_OPTION));
            steps.putIfAbsent(plain, ValidVariation.SMILE.cause());
        } else if (type != null && bare.status() == 200) {
            jsonSteps(type, response.body(), body -> Response.of(200, media, body), steps);
        }
        steps.putIfAbsent(
                plain,
                cause(violation, response.status() == 204 ? ValidVariation.NO_CONTENT : ValidVariation.JSON_SPELLING));
        return firstAccepted(steps);
    }

    private Symptom ofRequest(Request request, int status) {
        RequestReader.Result read = RequestReader.read(ir, endpoint, request);
        Arguments arguments = read.arguments();
        Request plain = RequestWriter.write(ir, endpoint, arguments);
        if (!accepts(plain)) {
            return inArguments(arguments, read.violations(), status);
        }
        Map<Message, Cause> steps = new LinkedHashMap<>();
        Headers headers = request.headers();
        for (String name : List.of("Accept", "Content-Type", "Authorization", "Cookie")) {
            String right = plain.headers().get(name);
            if (!Objects.equals(right, headers.get(name))) {
                headers = right == null ? headers.without(name) : headers.with(name, right);
                ValidVariation variation = name.equals("Accept")
                        ? ValidVariation.ACCEPT_HEADER
                        : name.equals("Content-Type")
                                ? ValidVariation.MEDIA_TYPE_SPELLING
                                : ValidVariation.AUTH_SPELLING;
                steps.put(
                        new Request(request.method(), request.target(), headers, request.body(), request.framing()),
                        variation.cause());
            }
        }
        Function<Bytes, Message> withBody =
                body -> new Request(plain.method(), plain.target(), plain.headers(), body, Framing.WHOLE);
        Request withPlainHeaders =
                new Request(plain.method(), request.target(), plain.headers(), request.body(), request.framing());
        steps.putIfAbsent(withPlainHeaders, ValidVariation.EXTRA_HEADER.cause());
        steps.putIfAbsent(withPlainHeaders.withTarget(plain.target()), ValidVariation.URL_SPELLING.cause());
        steps.putIfAbsent(withBody.apply(request.body()), ValidVariation.CHUNKED_BODY.cause());
        endpoint.body().ifPresent(body -> jsonSteps(body.type(), request.body(), withBody, steps));
        steps.putIfAbsent(
                plain,
                cause(
                        read.violations().decisive(Side.SERVER),
                        plain.body().isEmpty() ? ValidVariation.NULL_OPTIONAL : ValidVariation.JSON_SPELLING));
        return firstAccepted(steps);
    }

    private Symptom inArguments(Arguments arguments, Violations violations, int status) {
        if (arguments.auth() != null
                && accepts(RequestWriter.write(
                        ir,
                        endpoint,
                        new Arguments(
                                arguments.values(),
                                Plain.write(requireNonNull(replacements.plain().of(Type.Primitive.BEARERTOKEN))))))) {
            return SymptomFamily.REJECTS.of(ValidVariation.VALID_TOKEN.cause());
        }
        Type all = new Type.ObjectType(
                endpoint.service(),
                endpoint.arguments().stream()
                        .map(argument -> new Type.Field(argument.name(), argument.type()))
                        .toList());
        Function<Value, Message> request = other ->
                RequestWriter.write(ir, endpoint, new Arguments(((Value.Fields) other).fields(), arguments.auth()));
        Value plain = new RejectedValueSearch(ir, replacements.plain(), false).plain(all);
        Symptom found = inValue(all, new Value.Fields(arguments.values()), request);
        if (isUnreadable(found)
                && (status == 404 || status == 405)
                && plain != null
                && !accepts(request.apply(plain))) {
            return SimpleSymptom.ENDPOINT_NOT_FOUND.symptom();
        } else if (violations.has(Rule.EMPTY_PATH_PARAMETER)
                && found.equals(SymptomFamily.REJECTS.of(ValidVariation.EMPTY_STRING.cause()))) {
            return SymptomFamily.REJECTS.of(RuleCauses.of(Rule.EMPTY_PATH_PARAMETER));
        }
        return endpoint.body().filter(body -> ir.isBinary(body.type())).isPresent() || ir.isBinary(endpoint.returns())
                ? ofBinaryBody(found)
                : found;
    }

    /** A class can be narrower than the IR says, so the suite's own values serve where the kit's are rejected. */
    private Symptom inValue(Type type, Value value, Function<Value, Message> message) {
        Predicate<Value> accepts = other -> accepts(message.apply(other));
        Supplier<Smallest> samples = replacements.samples();
        boolean samplesFirst = replacements.samplesFirst();
        RejectedValueSearch search = new RejectedValueSearch(
                ir, samplesFirst ? requireNonNull(samples).get() : replacements.plain(), samplesFirst);

        Value plain = search.plain(type);
        if (plain != null && !accepts.test(plain) && samples != null) {
            RejectedValueSearch sampled = new RejectedValueSearch(ir, samples.get(), false);
            Value sample = sampled.plain(type);
            search = sample != null && accepts.test(sample) ? sampled : search;
        }
        Symptom found = search.findCause(type, value, accepts);
        Value rejected = search.unreadableValue(type);
        unreadable = rejected == null ? null : message.apply(rejected);
        boolean common =
                TypeShapes.COMMONEST.stream().map(SymptomFamily.CANNOT_READ::of).anyMatch(found::equals);
        return common && plain != null && !accepts.test(plain) ? SimpleSymptom.REJECTS_VALID_MESSAGE.symptom() : found;
    }

    private void jsonSteps(Type type, Bytes body, Function<Bytes, Message> message, Map<Message, Cause> steps) {
        Node tree = ir.isBinary(type) ? null : Json.parse(body, new Violations());
        if (tree == null || tree.is(Node.Kind.NULL)) {
            return;
        }
        steps.putIfAbsent(message.apply(Bytes.utf8(tree.toString())), ValidVariation.JSON_SPELLING.cause());
        for (JsonForm form : JsonForm.values()) {
            tree = form.remove(ir, type, tree);
            steps.putIfAbsent(message.apply(Bytes.utf8(tree.toString())), form.cause());
        }
    }

    private Symptom firstAccepted(Map<Message, Cause> steps) {
        return steps.entrySet().stream()
                .filter(step -> accepts(step.getKey()))
                .findFirst()
                .map(step -> SymptomFamily.REJECTS.of(step.getValue()))
                .orElse(SimpleSymptom.REJECTS_VALID_MESSAGE.symptom());
    }

    /** After the limit, every message counts as accepted, which ends the search. */
    private boolean accepts(Message message) {
        if (!accepted.containsKey(message) && accepted.size() <= MOST_PROBES) {
            accepted.put(message, send.test(message));
        }

        return accepted.getOrDefault(message, true);
    }

    private static Cause cause(@Nullable Violation violation, ValidVariation otherwise) {
        // An unknown variant is part of the value, so the plain form has it too.
        boolean ofForm = violation != null
                && violation.rule() != Rule.UNKNOWN_VARIANT
                && violation.rule() != Rule.UNKNOWN_ENUM_VALUE;
        return violation != null && ofForm ? RuleCauses.of(violation.rule()) : otherwise.cause();
    }

    /** Implementations handle a binary body with other code than any other type, so it has a symptom of its own. */
    private static Symptom ofBinaryBody(Symptom found) {
        return isUnreadable(found) ? SymptomFamily.CANNOT_READ.of(TypeShapes.BINARY_BODY) : found;
    }

    private static boolean isUnreadable(Symptom found) {
        return SymptomFamily.CANNOT_READ.has(found) || found.equals(SimpleSymptom.REJECTS_VALID_MESSAGE.symptom());
    }
}
