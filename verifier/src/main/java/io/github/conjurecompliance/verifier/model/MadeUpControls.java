package io.github.conjurecompliance.verifier.model;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Repair;
import io.github.conjurecompliance.wire.codec.Samples;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the valid message that is nearest to an invalid one: the same, with a plain value wherever it is wrong. For a
 * valid one it makes that endpoint's plainest message.
 */
public final class MadeUpControls {
    private static final String SUFFIX = "#control";
    private static final String SAMPLED = SUFFIX + "-sampled";
    private static final List<String> FORMATS = List.of(MediaTypes.JSON, MediaTypes.SMILE, MediaTypes.BYTES);
    private static final Pattern RESPONSE =
            Pattern.compile("#[0-3](?:[A-Za-z0-9+/]{4})*+(?:[A-Za-z0-9+/]{2}[A-Za-z0-9+/=]=)?");

    private final Suite suite;
    private volatile @Nullable Smallest smallest;
    private final Map<Boolean, Smallest> sampled = new ConcurrentHashMap<>();

    MadeUpControls(Suite suite) {
        this.suite = suite;
    }

    /**
     * First with the kit's plain values, then with the suite's own. An external class can be narrower than the IR says,
     * and only the suite's cases tell which samples it was derived with. The stream is lazy.
     */
    public Stream<Case> of(Case testCase) {
        // An application may turn the kit's values down, and that would pass for another answer than the case got.
        List<String> suffixes = testCase.isForApplication() ? List.of(SAMPLED, SUFFIX) : List.of(SUFFIX, SAMPLED);
        return suffixes.stream().flatMap(suffix -> {
            Script script = testCase.script();
            Smallest values = suffix.equals(SUFFIX) ? smallest() : sampled(testCase);
            CaseCall call = script instanceof Script.ForClient client
                    ? forClient(testCase, client.response(), values)
                    : script instanceof Script.ForServer server ? forServer(testCase, server.request(), values) : null;
            return call == null
                    ? Stream.empty()
                    : Stream.of(control(testCase, suffix, call, Set.of())).filter(control -> control.skip() == null);
        });
    }

    /** A server's case about Smile, with only JSON on offer. */
    public Case withoutSmile(Case testCase) {
        CaseCall call = testCase.definition().call();
        MessageChanges changes = requireNonNull(call.changes());
        Map<String, List<String>> headers = new LinkedHashMap<>(changes.headers());
        headers.keySet().removeIf("Accept"::equalsIgnoreCase);
        return control(
                testCase,
                SUFFIX + "-json",
                new CaseCall(call.args(), call.auth(), call.returns(), changes.withHeaders(headers)),
                testCase.checks());
    }

    /** A server's valid case in the plain form, with this at the end of each string argument. Null unless that is valid. */
    public @Nullable Case withTextEnding(Case testCase, String ending) {
        Ir ir = suite.ir();
        Arguments arguments =
                RequestReader.read(ir, testCase.endpoint(), testCase.request()).arguments();
        Map<String, Value> values = new LinkedHashMap<>(arguments.values());
        values.replaceAll(
                (name, value) -> value instanceof Value.Text text ? new Value.Text(text.text() + ending) : value);
        return with(testCase, RequestWriter.write(ir, testCase.endpoint(), new Arguments(values, arguments.auth())));
    }

    /** The case with this response, or null unless that is valid. The id tells it to a server in another process. */
    public @Nullable Case with(Case testCase, Response response) {
        int format = response.status() == 204 ? FORMATS.size() : FORMATS.indexOf(MediaTypes.of(response.headers()));
        return find(testCase, "#" + format + response.body().base64());
    }

    /** The case with this request, or null unless that is valid. */
    public @Nullable Case with(Case testCase, Request request) {
        Endpoint endpoint = testCase.endpoint();
        Map<String, List<String>> headers = new LinkedHashMap<>();
        Stream.of("Accept", "Content-Type").forEach(name -> headers.put(name, List.of()));
        request.headers()
                .lines()
                .forEach(line -> headers.put(line.name(), request.headers().all(line.name())));

        MessageChanges changes = new MessageChanges(
                request.method(), request.target(), null, headers, null, request.body(), request.framing());
        CaseCall call = answered(
                testCase,
                new CaseCall(Map.of(), null, null, changes),
                RequestReader.read(suite.ir(), endpoint, request).arguments(),
                smallest());
        return call == null ? null : valid(control(testCase, "#request", call, Set.of()));
    }

    /** {@code suffix} is a made-up id from its hash sign on. It can name no header, since any web page may send one. */
    @Nullable
    Case find(Case testCase, String suffix) {
        if (!RESPONSE.matcher(suffix).matches() || testCase.side() != Side.CLIENT) {
            return of(testCase)
                    .filter(control -> control.id().endsWith(suffix))
                    .findFirst()
                    .orElse(null);
        }
        int format = suffix.charAt(1) - '0';
        MessageChanges changes = format == FORMATS.size()
                ? MessageChanges.ofStatus(204)
                : new MessageChanges(
                        null,
                        null,
                        null,
                        Map.of("Content-Type", List.of(FORMATS.get(format))),
                        null,
                        Bytes.fromBase64(suffix.substring(2)),
                        null);
        CaseCall call = testCase.definition().call();
        return suffix.length() > Limits.BODY_BYTES / 2
                ? null
                : valid(control(testCase, suffix, new CaseCall(call.args(), call.auth(), null, changes), Set.of()));
    }

    private static @Nullable Case valid(Case control) {
        try {
            return control.skip() == null ? control : null;
        } catch (InputException e) {
            // A plainer message can be one that the kit cannot send.
            return null;
        }
    }

    /** The call with the result that an echo server owes, or null if it has none of a sensible size. */
    private @Nullable CaseCall answered(Case testCase, CaseCall call, Arguments arguments, Smallest values) {
        if (testCase.isForApplication()) {
            return call;
        }
        Value echoed = Echo.result(suite.ir(), testCase.endpoint(), arguments);
        Value result = echoed != null
                ? echoed
                : values.sensible(requireNonNull(testCase.endpoint().returns()));
        return result == null ? null : new CaseCall(call.args(), call.auth(), Json.write(result), call.changes());
    }

    public Smallest smallest() {
        Smallest known = smallest;
        if (known == null) {
            known = new Smallest(
                    suite.ir(),
                    type -> type instanceof Type.External external
                            ? Samples.ofJdkClass(suite.ir(), external)
                            : Smallest.unknown(type),
                    Set.of());
            smallest = known;
        }
        return known;
    }

    private Case control(Case testCase, String suffix, CaseCall call, Set<Check> checks) {
        Section section = testCase.isForApplication() ? Section.APPLICATION : Section.RESPONSES;
        CaseGroup group = new CaseGroup(testCase.side(), section, testCase.endpointKey(), testCase.endpoint());
        Label label = new Label("control", "control", null, null, null, checks, null);
        return new Case(
                testCase.id().replaceFirst("#.*", "") + suffix,
                0,
                new CaseDefinition(group, Kind.POSITIVE, label, call, null, suite.name(), 0),
                suite);
    }

    private @Nullable CaseCall forClient(Case testCase, Response response, Smallest values) {
        Type type = testCase.endpoint().returns();
        Value result = type == null
                ? Value.ABSENT
                : new Repair(suite.ir(), values, response.isSmile())
                        .body(
                                type,
                                response.isSuccess() && testCase.kind() == Kind.NEGATIVE
                                        ? response.body()
                                        : Bytes.EMPTY);
        if (result == null) {
            return null;
        }
        boolean hasBody = !result.equals(Value.ABSENT);
        boolean smile = hasBody && response.isSmile() && !suite.ir().isBinary(type);
        MessageChanges changes = new MessageChanges(
                null,
                null,
                null,
                smile ? Map.of("Content-Type", List.of(MediaTypes.SMILE)) : Map.of(),
                null,
                smile ? Smile.write(result, Set.of()) : null,
                hasBody && response.framing().isChunked() ? Framing.CHUNKED : null);
        CaseCall call = testCase.definition().call();
        return new CaseCall(call.args(), call.auth(), Json.write(result), changes);
    }

    private @Nullable CaseCall forServer(Case testCase, Request request, Smallest values) {
        Endpoint endpoint = testCase.endpoint();
        boolean plain = testCase.kind() == Kind.POSITIVE;
        Ir ir = suite.ir();
        Repair repair = new Repair(ir, values, false);
        RequestReader.Result read = RequestReader.read(ir, endpoint, request);
        Map<String, Value> arguments = new LinkedHashMap<>();
        Map<String, String> args = new LinkedHashMap<>();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Value value = read.arguments().values().get(argument.name());
            if (argument.place() == Endpoint.Place.BODY) {
                value = repair.body(argument.type(), plain ? Bytes.EMPTY : request.body());
            } else if (plain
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
        return answered(testCase, new CaseCall(args, token, null, null), new Arguments(arguments, token), values);
    }

    /** Each named type as the first valid case that holds it has it. An application's cases are on their own in this. */
    public Smallest sampled(Case like) {
        return sampled.computeIfAbsent(like.isForApplication(), application -> {
            Map<Type, Value> seen = new HashMap<>();
            for (Case testCase : suite.cases()) {
                if (testCase.isForApplication() == application
                        && testCase.kind() == Kind.POSITIVE
                        && testCase.level() == Level.MUST
                        && testCase.skip() == null) {
                    testCase.values().forEach((place, value) -> collect(testCase.typeAt(place), value, seen));
                }
            }
            return new Smallest(
                    suite.ir(),
                    type -> seen.get(type instanceof Type.External ? type : new Type.Reference(type.name())),
                    Set.of());
        });
    }

    private void collect(@Nullable Type declared, Value value, Map<Type, Value> seen) {
        if (declared == null || value.equals(Value.ABSENT)) {
            return;
        }
        for (Type type = declared;
                type != null;
                type = type instanceof Type.OptionalOf optional
                        ? optional.item()
                        : suite.ir().unwrap(type)) {
            if ((type instanceof Type.Reference || type instanceof Type.External) && !Value.hasUnknownVariant(value)) {
                seen.putIfAbsent(type, value);
            }
        }
        for (Places.Part part : Places.parts(value)) {
            collect(Places.type(suite.ir(), declared, part.step()), part.value(), seen);
        }
    }
}
