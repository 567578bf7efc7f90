package io.github.conjurecompliance.verifier.scenario;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Repair;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Message;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes valid steps that are like a given one: its controls, and the probes that find the cause of a failure. */
public final class ControlSteps {
    /** How the id of a probe ends. A verification server in another process is sent the probe's response with it. */
    public static final String PROBE = "#probe";

    private static final String PLAIN = "#control";
    private static final String SAMPLED = "#control-sampled";

    private ControlSteps() {}

    /**
     * The valid messages that are nearest to an invalid one: the same, with a plain value wherever it is wrong. For a valid step they
     * are the endpoint's plainest messages. One has the kit's values and one the suite's, since an external class can be narrower than
     * the IR says. The stream is lazy.
     */
    public static Stream<Step> nearest(Step step) {
        // An application may reject the kit's values, and that would look like another answer than the step got.
        return (step.receiver() == Receiver.APPLICATION ? Stream.of(SAMPLED, PLAIN) : Stream.of(PLAIN, SAMPLED))
                .flatMap(suffix -> {
                    Smallest values = suffix.equals(PLAIN)
                            ? step.context().plainValues()
                            : step.context().sampledValues(step.receiver());
                    CaseCall call = step instanceof ServerStep server
                            ? repaired(server, values)
                            : repaired((ClientStep) step, values);
                    return Stream.ofNullable(
                            call == null
                                    ? null
                                    : make(step, suffix, Step.Purpose.CONTROL, call, Kind.POSITIVE, Set.of()));
                });
    }

    /** A server's step about Smile, with only JSON on offer. */
    static Step withoutSmile(ServerStep step) {
        CaseCall call = step.call();
        MessageChanges changes = requireNonNull(call.changes());
        Map<String, List<String>> headers = new LinkedHashMap<>(changes.headers());
        headers.keySet().removeIf("Accept"::equalsIgnoreCase);
        CaseCall inJson = new CaseCall(call.args(), call.auth(), call.returns(), changes.withHeaders(headers));
        return requireNonNull(make(
                step,
                PLAIN + "-json",
                Step.Purpose.CONTROL,
                inJson,
                Kind.POSITIVE,
                step.expected().checks()));
    }

    /** A valid request of an endpoint with auth, less its token. Null if it has its token in a header of its own. */
    public static @Nullable ServerStep withoutToken(ServerStep valid) {
        CaseCall call =
                new CaseCall(valid.call().args(), null, null, valid.call().changes());
        return (ServerStep) make(valid, PROBE, Step.Purpose.PROBE, call, Kind.NEGATIVE, Set.of());
    }

    /** A valid request in the plain form, with this text at the end of each string argument. Null unless that is valid. */
    public static @Nullable ServerStep withTextEnding(ServerStep step, String ending) {
        Arguments arguments =
                RequestReader.read(step.ir(), step.endpoint(), step.request()).arguments();
        Map<String, Value> values = new LinkedHashMap<>(arguments.values());
        values.replaceAll(
                (name, value) -> value instanceof Value.Text text ? new Value.Text(text.text() + ending) : value);
        return (ServerStep)
                probe(step, RequestWriter.write(step.ir(), step.endpoint(), new Arguments(values, arguments.auth())));
    }

    /** The step with another message, or null unless that is valid and can be sent. */
    public static @Nullable Step probe(Step like, Message message) {
        try {
            CaseCall call =
                    message instanceof Request request ? sending(like, request) : receiving(like, (Response) message);
            return call == null ? null : make(like, PROBE, Step.Purpose.PROBE, call, Kind.POSITIVE, Set.of());
        } catch (InputException e) {
            return null;
        }
    }

    /** Only a status that is no redirect, a Conjure media type and the body are taken, since any web page can ask a verification server for a probe. */
    private static @Nullable CaseCall receiving(Step like, Response response) {
        String format = String.valueOf(MediaTypes.of(response.headers()));
        int status = response.status();
        MessageChanges changes = status == 204
                ? MessageChanges.ofStatus(204)
                : new MessageChanges(null, null, status < 400 ? null : status, Map.of(), null, response.body(), null)
                        .withMediaType(format);
        boolean allowed = status == 204
                || (status < 600
                        && Set.of(MediaTypes.JSON, MediaTypes.SMILE, MediaTypes.BYTES)
                                .contains(format)
                        && response.body().size() <= Limits.BODY_BYTES / 3);
        return allowed ? new CaseCall(like.call().args(), like.call().auth(), null, changes) : null;
    }

    private static @Nullable CaseCall sending(Step like, Request request) {
        Map<String, List<String>> headers = new LinkedHashMap<>();
        Stream.of("Accept", "Content-Type").forEach(name -> headers.put(name, List.of()));
        request.headers()
                .lines()
                .forEach(line -> headers.put(line.name(), request.headers().all(line.name())));
        MessageChanges changes = new MessageChanges(
                request.method(), request.target(), null, headers, null, request.body(), request.framing());
        return withEcho(
                like,
                new CaseCall(Map.of(), null, null, changes),
                RequestReader.read(like.ir(), like.endpoint(), request).arguments(),
                like.context().plainValues());
    }

    /** The call with the result that an echo server has to return, or null if there is none of a sensible size. */
    private static @Nullable CaseCall withEcho(Step like, CaseCall call, Arguments arguments, Smallest values) {
        if (like.receiver() == Receiver.APPLICATION) {
            return call;
        }
        Value echoed = Echo.result(like.ir(), like.endpoint(), arguments);
        Value result = echoed != null
                ? echoed
                : values.sensible(requireNonNull(like.endpoint().returns()));
        return result == null ? null : new CaseCall(call.args(), call.auth(), Json.write(result), call.changes());
    }

    private static @Nullable CaseCall repaired(ClientStep step, Smallest values) {
        Response response = step.message();
        Type type = step.endpoint().returns();
        Value result = type == null
                ? Value.ABSENT
                : new Repair(step.ir(), values, response.isSmile())
                        .body(type, response.isSuccess() && !step.isValid() ? response.body() : Bytes.EMPTY);
        if (result == null) {
            return null;
        }
        boolean hasBody = !result.equals(Value.ABSENT);
        boolean smile = hasBody && response.isSmile() && !step.ir().isBinary(type);
        MessageChanges changes = smile
                ? MessageChanges.ofBytes(Smile.write(result, Set.of())).withMediaType(MediaTypes.SMILE)
                : MessageChanges.NONE;
        Framing framing = hasBody && response.framing().isChunked() ? Framing.CHUNKED : null;
        return new CaseCall(step.call().args(), step.call().auth(), Json.write(result), changes.withFraming(framing));
    }

    private static @Nullable CaseCall repaired(ServerStep step, Smallest values) {
        Endpoint endpoint = step.endpoint();
        Repair repair = new Repair(step.ir(), values, false);
        RequestReader.Result read = RequestReader.read(step.ir(), endpoint, step.request());
        Map<String, Value> arguments = new LinkedHashMap<>();
        Map<String, String> args = new LinkedHashMap<>();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Value value = read.arguments().values().get(argument.name());
            if (argument.place() == Endpoint.Place.BODY) {
                value = repair.body(
                        argument.type(),
                        step.isValid() ? Bytes.EMPTY : step.request().body());
            } else if (step.isValid()
                    || value == null
                    || read.violations().all().stream()
                            .anyMatch(found -> found.location().stepsFrom(Location.of(argument)) != null)) {
                value = repair.parameter(argument.type());
            }
            if (value == null) {
                return null;
            }
            arguments.put(argument.name(), value);
            args.put(argument.name(), Json.write(value));
        }
        String given = read.violations().has(Rule.MALFORMED_TOKEN)
                ? null
                : read.arguments().auth();
        String token = endpoint.auth() == null ? null : Objects.requireNonNullElse(given, CaseCall.TOKEN);
        return withEcho(step, new CaseCall(args, token, null, null), new Arguments(arguments, token), values);
    }

    private static @Nullable Step make(
            Step like, String suffix, Step.Purpose purpose, CaseCall call, Kind kind, Set<Check> checks) {
        Clause clause = like.receiver() == Receiver.APPLICATION ? Clause.REQUESTS : Clause.RESPONSES;
        int mark = like.id().indexOf('#');
        StepDefinition definition = new StepDefinition(
                (mark < 0 ? like.id() : like.id().substring(0, mark)) + suffix,
                purpose,
                like.receiver(),
                like.endpoint(),
                like.endpoint().qualifiedName(),
                call,
                null,
                new StepDefinition.Claims(kind, clause, null, null, checks, false, false));
        return StepResolver.resolve(like.context(), definition).runnableStep();
    }
}
