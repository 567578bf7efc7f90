package io.github.conjurecompliance.verifier.symptom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.result.Site;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Describes places in one message as {@link Site}s. */
final class Sites {
    /** No baseline needs a longer text, and each failure keeps its sites in memory until the run ends. */
    private static final int LONGEST_TEXT = 500;

    private final Ir ir;
    private final Endpoint endpoint;
    private final @Nullable Request request;
    private final Headers headers;
    private final Bytes body;
    private final Framing framing;

    Sites(Ir ir, Endpoint endpoint, Request request) {
        this(ir, endpoint, request, request.headers(), request.body(), request.framing());
    }

    Sites(Ir ir, Endpoint endpoint, Response response) {
        this(ir, endpoint, null, response.headers(), response.body(), response.framing());
    }

    private Sites(Ir ir, Endpoint endpoint, @Nullable Request request, Headers headers, Bytes body, Framing framing) {
        this.ir = ir;
        this.endpoint = endpoint;
        this.request = request;
        this.headers = headers;
        this.body = body;
        this.framing = framing;
    }

    Site of(Violation found) {
        // An Accept header is in the request, but it is about the result.
        Type type = found.rule() == Rule.NOT_ACCEPTING ? endpoint.returns() : bodyType();
        return of(found.rule().id(), found.location(), type);
    }

    Site of(String rule, Location place) {
        return of(rule, place, bodyType());
    }

    private Site of(String rule, Location place, @Nullable Type root) {
        return new Site(rule, part(place), types(place, root), "", framing.isChunked() ? "chunked" : "whole", "");
    }

    /** The text at the violation's place. For an unwanted response in Smile, that is the request's Accept header. */
    String text(Violation found) {
        boolean negotiated = found.rule() == Rule.SMILE_NOT_ACCEPTED || found.rule() == Rule.SMILE_NOT_PREFERRED;
        String text = negotiated ? String.join(", ", headers.all("Accept")) : text(found.location());
        return text.substring(0, Math.min(text.length(), LONGEST_TEXT));
    }

    /** The JSON at a place in the body. */
    @Nullable
    Node nodeAt(Location place) {
        List<Location> steps = place.stepsFrom(Location.VALUE);
        Node node = steps == null
                ? null
                : isSmile() ? Smile.parse(body, new Violations()) : Json.parse(body, new Violations());
        for (int i = 0; node != null && steps != null && i < steps.size(); i++) {
            Location step = steps.get(i);
            String key = step.name();
            node = key != null
                    ? node.get(key)
                    : step.index() >= 0 && step.index() < node.items().size()
                            ? node.items().get(step.index())
                            : null;
        }
        return node;
    }

    private Endpoint.@Nullable Argument parameter(Location place) {
        return endpoint.arguments().stream()
                .filter(argument -> request != null && argument.place() != Endpoint.Place.BODY)
                .filter(argument -> place.stepsFrom(Location.of(argument)) != null)
                .findFirst()
                .orElse(null);
    }

    private String part(Location place) {
        Endpoint.Argument parameter = parameter(place);
        if (parameter != null) {
            return parameter.place().name().toLowerCase(Locale.ROOT);
        } else if (place.stepsFrom(Location.VALUE) == null && !place.equals(Location.BODY)) {
            return "";
        }
        return ir.isBinary(bodyType()) ? "binary" : isSmile() ? "smile" : "json";
    }

    private boolean isSmile() {
        return MediaTypes.SMILE.equals(MediaTypes.of(headers));
    }

    private @Nullable Type bodyType() {
        return request == null
                ? endpoint.returns()
                : endpoint.body().map(Endpoint.Argument::type).orElse(null);
    }

    /** A place outside any value, such as the Content-Type, has the type of the body. */
    private String types(Location place, @Nullable Type root) {
        Endpoint.Argument parameter = parameter(place);
        Type type = parameter == null ? root : parameter.type();
        List<Location> steps = place.stepsFrom(parameter == null ? Location.VALUE : Location.of(parameter));
        StringJoiner kinds = new StringJoiner("/");
        addKinds(type, kinds);
        for (Location step : Objects.requireNonNullElse(steps, List.<Location>of())) {
            type = type == null ? null : Places.type(ir, type, step);
            if (step.isKey()) {
                kinds.add("key");
            }
            addKinds(type, kinds);
        }
        return kinds.toString();
    }

    /** Generators treat aliases and optionals specially, so each one is named. */
    private void addKinds(@Nullable Type declared, StringJoiner kinds) {
        for (Type type = declared;
                type != null;
                type = type instanceof Type.OptionalOf optional ? optional.item() : ir.unwrap(type)) {
            if (type instanceof Type.Alias) {
                kinds.add("alias");
            } else if (type instanceof Type.OptionalOf) {
                kinds.add("optional");
            }
        }
        if (declared != null) {
            kinds.add(Cause.of(ir.present(declared)).id());
        }
    }

    String text(Location place) {
        Endpoint.Argument parameter = parameter(place);
        if (parameter != null && request != null) {
            List<String> texts = WrongRequest.texts(endpoint, parameter, request);
            return place.index() >= 0 && place.index() < texts.size() ? texts.get(place.index()) : "";
        } else if (place.isKey()) {
            return requireNonNull(place.name());
        } else if (place.equals(Location.CONTENT_TYPE)) {
            return String.join(", ", headers.all("Content-Type"));
        } else if (place.equals(Location.BODY)) {
            return body.head(LONGEST_TEXT).decode(UTF_8);
        }
        Node node = nodeAt(place);
        if (node == null) {
            return "";
        }
        return node.is(Node.Kind.STRING) ? node.text() : node.toString();
    }
}
