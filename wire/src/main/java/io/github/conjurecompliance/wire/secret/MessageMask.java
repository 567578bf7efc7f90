package io.github.conjurecompliance.wire.secret;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Percent;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.Route;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.PathSegment;
import io.github.conjurecompliance.wire.ir.SecretTypes;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Masks the values for which an endpoint's types declare a secret. The message may be malformed in any way. */
public record MessageMask(Ir ir, Filter filter) {
    private static final Pattern ERROR_NAME = Pattern.compile("\"errorName\"\\s*+:\\s*+\"([^\"]++)\"");

    // A violation shows a value in quotes (perhaps shortened), as a number, or in the parser's message.
    private static final Pattern QUOTED =
            Pattern.compile("(?s)(?<=\").*(?=\"|\\.\\.\\.)|(?<=^is )[-+.\\d][^ ,]*+|(?<=token ')[^']++");

    /** Decides whether to mask each value that is found. */
    public interface Filter {
        /** {@code certain} is false for a value that is only near a secret, in a place that the IR does not declare. */
        boolean isSecret(String value, boolean certain);
    }

    /** A mask that changes nothing, and only reports the values that are certainly secret. */
    public static MessageMask collecting(Ir ir, Consumer<String> secrets) {
        return new MessageMask(ir, (value, certain) -> {
            if (certain) {
                secrets.accept(value);
            }
            return false;
        });
    }

    public Request request(Endpoint endpoint, Request request) {
        List<PathSegment> template = PathSegment.parse(endpoint.path());
        List<String> segments = new ArrayList<>(Route.split(request.path()));
        List<String> pairs = new ArrayList<>(List.of(request.query().split("&", -1)));
        List<Headers.Header> lines = new ArrayList<>(request.headers().lines());
        Bytes body = request.body();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            if (!argument.doNotLog() && !ir.secretTypes().canContainSecret(argument.type())) {
                continue;
            }
            String name = argument.wireName();
            String key = Percent.encode(name) + "=";
            switch (argument.place()) {
                case PATH -> {
                    for (int i = 0; i < segments.size(); i++) {
                        PathSegment segment = template.get(Math.min(i, template.size() - 1));
                        if (segment.isParameter() && segment.text().equals(name)) {
                            segments.set(i, encoded(segments.get(i), false));
                        }
                    }
                }
                case QUERY ->
                    pairs.replaceAll(
                            pair -> pair.startsWith(key) ? key + encoded(pair.substring(key.length()), true) : pair);
                case HEADER ->
                    lines.replaceAll(line -> line.name().equalsIgnoreCase(name) && isSecret(line.value())
                            ? new Headers.Header(line.name(), SecretValues.MASK)
                            : line);
                case BODY -> body = body(body, argument.type(), argument.doNotLog());
            }
        }
        String target = (request.path().startsWith("/") ? "/" : "")
                + String.join("/", segments)
                + (request.target().contains("?") ? "?" + String.join("&", pairs) : "");
        return request.withTarget(target).with(new Headers(lines), body);
    }

    public Response response(Endpoint endpoint, Response response) {
        Bytes body = body(response.body(), bodyType(endpoint, response), false);
        return new Response(response.status(), response.headers(), body, response.framing());
    }

    /** Masks a value that is given as JSON, even if a message would send it as bytes or as PLAIN text. */
    public Bytes json(Bytes json, @Nullable Type type, boolean doNotLog) {
        return BodyMask.apply(ir, filter, json, type, doNotLog);
    }

    /** Uses the violation's location and not the body, because only part of the body may have been kept. */
    public Violation violation(Endpoint endpoint, Response response, Violation found) {
        return violation(bodyType(endpoint, response), false, found);
    }

    /** Masks the keys in the violation's location, and the value that its message shows. */
    public Violation violation(@Nullable Type root, boolean doNotLog, Violation found) {
        SecretTypes types = ir.secretTypes();
        boolean syntax = found.rule() == Rule.MALFORMED_JSON || found.rule() == Rule.MALFORMED_SMILE;
        List<Location> steps = syntax ? List.of() : found.location().stepsFrom(Location.VALUE);
        if (root == null || steps == null) {
            return found;
        }
        Type type = root;
        boolean secret = doNotLog;
        Location place = syntax ? found.location() : Location.VALUE;
        for (Location step : steps) {
            String name = step.name();
            secret |= type != null && types.isSecret(type);
            Type owner = type == null ? null : ir.present(type);
            if (name != null
                    && owner instanceof Type.MapOf map
                    && (secret || types.isSecret(map.key()))
                    && isSecret(name)) {
                name = SecretValues.MASK;
            }
            secret |= owner != null && name != null && SecretTypes.isDoNotLog(owner, name);
            type = owner == null ? null : Places.type(ir, owner, step);
            place = new Location(place, name, step.index(), step.isKey());
        }
        boolean showsSecret = secret || (type != null && types.canContainSecret(type));
        return found.at(place).reworded(message -> showsSecret ? withoutValue(message) : message);
    }

    private String withoutValue(String message) {
        return QUOTED.matcher(message)
                .replaceAll(value ->
                        !value.group().isEmpty() && filter.isSecret(value.group(), false) ? SecretValues.MASK : "$0");
    }

    private @Nullable Type bodyType(Endpoint endpoint, Response response) {
        if (response.isSuccess()) {
            return endpoint.returns();
        }
        // Search the text, because the body may be malformed, and the name may come after the parameters.
        Matcher name = ERROR_NAME.matcher(response.body().decode(UTF_8));
        return name.find() ? ir.error(name.group(1)).map(MessageMask::envelope).orElse(null) : null;
    }

    private static Type envelope(ErrorType error) {
        List<Type.Field> fields = new ArrayList<>(List.of(new Type.Field("parameters", error.asObject())));
        Stream.of("errorCode", "errorName", "errorInstanceId")
                .forEach(name -> fields.add(new Type.Field(name, Type.Primitive.STRING)));
        return new Type.ObjectType(error.name(), fields);
    }

    private Bytes body(Bytes body, @Nullable Type type, boolean doNotLog) {
        if (type == null || !ir.isBinary(type)) {
            return json(body, type, doNotLog);
        }
        return (doNotLog || ir.secretTypes().isSecret(type)) && isSecret(body.base64())
                ? Bytes.utf8(SecretValues.MASK)
                : body;
    }

    private String encoded(String spelled, boolean inQuery) {
        String value = Percent.decode(spelled, inQuery, Location.PATH, new Violations());
        return isSecret(value == null ? spelled : value) ? SecretValues.MASK : spelled;
    }

    private boolean isSecret(String value) {
        return !value.isEmpty() && filter.isSecret(value, true);
    }
}
