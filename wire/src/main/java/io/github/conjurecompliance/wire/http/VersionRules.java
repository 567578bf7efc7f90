package io.github.conjurecompliance.wire.http;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.PathSegment;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a message under two versions of an API. Each method gives the places at which the reader's version does not
 * promise to take it as it was meant, and none if the message is not valid under the writer's.
 */
public final class VersionRules {
    // No fault of a version: a null was in the value before it became an any, and Accept follows from the result.
    private static final Set<Rule> BESIDE_THE_POINT =
            Set.of(Rule.NULL_INSIDE_ANY, Rule.NOT_ACCEPTING, Rule.UNDECLARED_QUERY_KEY);

    private final Ir writer;
    private final Ir reader;
    private final Side side;

    /** {@code side} is the end that reads. */
    public VersionRules(Ir writer, Ir reader, Side side) {
        this.writer = writer;
        this.reader = reader;
        this.side = side;
    }

    /** The argument of the other endpoint that stands at the same place on the wire. */
    public static Endpoint.@Nullable Argument counterpart(
            Endpoint endpoint, Endpoint.Argument argument, Endpoint other) {
        String place = place(endpoint, argument);
        return other.arguments().stream()
                .filter(each -> place(other, each).equals(place))
                .findFirst()
                .orElse(null);
    }

    /** The argument of that name, if the other endpoint has it elsewhere and no new name has taken its place. */
    public static Endpoint.@Nullable Argument moved(Endpoint endpoint, Endpoint.Argument argument, Endpoint other) {
        Endpoint.Argument inItsPlace = counterpart(endpoint, argument, other);
        return inItsPlace != null && endpoint.argument(inItsPlace.name()).isEmpty()
                ? null
                : other.argument(argument.name())
                        .filter(named -> !named.equals(inItsPlace))
                        .orElse(null);
    }

    /** Such as {@code query limit}. */
    public static String place(Endpoint endpoint, Endpoint.Argument argument) {
        return switch (argument.place()) {
            case BODY -> "body";
            case QUERY -> "query " + argument.wireName();
            case HEADER -> "header " + argument.wireName().toLowerCase(Locale.ROOT);
            case PATH ->
                "path segment "
                        + (1
                                + PathSegment.parse(endpoint.path()).stream()
                                        .takeWhile(segment -> !segment.isParameter()
                                                || !segment.text().equals(argument.name()))
                                        .count());
        };
    }

    public List<Violation> value(Type written, Type read, Node json, Location root) {
        Violations own = new Violations();
        Violations found = Violations.unbounded();
        Json.readField(writer, written, json, root, own);
        Json.readField(reader, read, json, root, found);
        return isValid(own) ? breaks(found, place -> Places.type(writer, written, place.stepsFrom(root))) : List.of();
    }

    public List<Violation> request(Endpoint called, Endpoint served, Request request) {
        RequestReader.Result own = RequestReader.read(writer, called, request);
        if (!isValid(own.violations())) {
            return List.of();
        }
        RequestReader.Result read = RequestReader.read(reader, served, request, Violations.unbounded());
        List<Violation> found =
                new ArrayList<>(breaks(read.violations(), place -> Places.typeInRequest(writer, called, place)));
        for (Endpoint.Argument argument : called.arguments()) {
            Value sent = requireNonNull(own.arguments().values().get(argument.name()));
            Value arrived = read.arguments().values().get(argument.name());
            if (Value.isEmpty(sent)) {
                continue;
            }
            if (moved(called, argument, served) != null && arrived != null && !arrived.equals(sent)) {
                found.add(Rule.VALUE_CHANGED
                        .at(
                                Location.of(argument),
                                "is " + Texts.brief(Json.write(sent)) + ", and the argument " + argument.name()
                                        + " is read as "
                                        + (arrived instanceof Value.Absent
                                                ? "absent"
                                                : Texts.brief(Json.write(arrived))))
                        .citing(Clause.of(argument.place()).number()));
            } else if (argument.place() == Endpoint.Place.QUERY
                    && counterpart(called, argument, served) == null
                    && read.violations().has(Rule.UNDECLARED_QUERY_KEY)) {
                found.add(Rule.UNDECLARED_QUERY_KEY.at(Location.of(argument), "is not one that the endpoint declares"));
            }
        }
        return found;
    }

    /**
     * Whether a request that reaches its endpoint under one version reaches none, or another, under the other.
     *
     * @param served the reader's version of the endpoint, if it has one
     */
    public List<Violation> route(
            Routes written, Endpoint called, Routes read, @Nullable Endpoint served, Request request) {
        Endpoint reached = read.reachedBy(request);
        if (!isValid(RequestReader.read(writer, called, request).violations())
                || (served != null
                        && (!written.like(called).contains(written.reachedBy(request))
                                || read.like(served).contains(reached)))) {
            return List.of();
        }
        String path = "is " + Texts.quote(request.path());
        return List.of(
                reached == null
                        ? Rule.WRONG_PATH.at(Location.PATH, path + ", at which no endpoint takes a " + request.method())
                        : Rule.VALUE_CHANGED
                                .at(
                                        Location.PATH,
                                        path + ", which reaches the endpoint " + reached.qualifiedName() + " at "
                                                + reached.path())
                                .citing(Clause.PATH_PARAMETERS.number()));
    }

    public List<Violation> result(Endpoint served, Endpoint called, Response response) {
        return isValid(ResponseReader.read(writer, served, response, null).violations())
                ? breaks(
                        ResponseReader.read(reader, called, response, null, Violations.unbounded())
                                .violations(),
                        place -> Places.typeInResponse(writer, served, place))
                : List.of();
    }

    /** {@code known} is the reader's version of the error. */
    public List<Violation> error(ErrorType thrown, ErrorType known, Response response) {
        Node body = Json.parse(response.body(), new Violations());
        ConjureError sent = body == null ? null : ConjureError.read(body, new Violations());
        if (sent == null) {
            return List.of();
        }
        Violation identity =
                new ConjureError(known.code().name(), known.wireName(), "", Node.EMPTY).identityDifference(sent);
        return Stream.concat(
                        Stream.ofNullable(identity),
                        value(thrown.asObject(), known.asObject(), sent.parameters(), ConjureError.PARAMETERS).stream())
                .toList();
    }

    private boolean isValid(Violations own) {
        return own.duty(side).accepts() && own.worstWritten(Set.of(), Set.of()) == null;
    }

    private List<Violation> breaks(Violations found, Function<Location, @Nullable Type> written) {
        return found.all().stream()
                .filter(each -> !BESIDE_THE_POINT.contains(each.rule())
                        && (!each.rule().duty(side).accepts() || isLost(each, written)))
                .toList();
    }

    /** A client passes over new fields of an object and new variants of a union. Anything else that it passes over is lost. */
    private boolean isLost(Violation found, Function<Location, @Nullable Type> written) {
        Location parent = found.location().parent();
        Type declared = parent == null ? null : written.apply(parent);
        Type holder = declared == null ? null : writer.present(declared);
        return switch (found.rule()) {
            case UNKNOWN_FIELD -> !(holder instanceof Type.ObjectType);
            case UNKNOWN_VARIANT, EXTRA_UNION_KEY -> !(holder instanceof Type.UnionType);
            default -> false;
        };
    }
}
