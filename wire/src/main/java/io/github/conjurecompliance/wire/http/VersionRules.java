package io.github.conjurecompliance.wire.http;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Smile;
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
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a message under two versions of an API. Each method returns the places where the reader's version may reject or
 * misread the message. It returns none if the message is invalid under the writer's version.
 */
public final class VersionRules {
    // A change of version does not cause these: the null was there before the type became any, and Accept follows from
    // the result type.
    private static final Set<Rule> IRRELEVANT_RULES =
            Set.of(Rule.NULL_INSIDE_ANY, Rule.NOT_ACCEPTING, Rule.UNDECLARED_QUERY_KEY);

    private final Ir writer;
    private final Ir reader;
    private final Side side;
    private final boolean oldReader;
    private final Renames renames;
    private final LostValues lostValues;

    /** {@code side} is the side that reads, and {@code oldReader} says whether it has the older version. */
    public VersionRules(Ir writer, Ir reader, Side side, boolean oldReader) {
        this.writer = writer;
        this.reader = reader;
        this.side = side;
        this.oldReader = oldReader;
        this.renames = new Renames(writer, reader);
        this.lostValues = new LostValues(writer, reader, oldReader, renames);
    }

    /** The other endpoint's argument that is sent in the same place: the same header, query key or path segment. */
    public static Endpoint.@Nullable Argument counterpart(
            Endpoint endpoint, Endpoint.Argument argument, Endpoint other) {
        String place = place(endpoint, argument);
        return other.arguments().stream()
                .filter(each -> place(other, each).equals(place))
                .findFirst()
                .orElse(null);
    }

    /**
     * The other endpoint's argument of the same name, if it is sent elsewhere and no new argument has taken its place.
     */
    public static Endpoint.@Nullable Argument moved(Endpoint endpoint, Endpoint.Argument argument, Endpoint other) {
        Endpoint.Argument inItsPlace = counterpart(endpoint, argument, other);
        return inItsPlace != null && endpoint.argument(inItsPlace.name()).isEmpty()
                ? null
                : other.argument(argument.name())
                        .filter(named -> inItsPlace == null || !named.name().equals(inItsPlace.name()))
                        .orElse(null);
    }

    /** Describes where an argument is sent, such as {@code query limit}. */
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

    /**
     * Maps a client's name for a field, a variant or an enum value to the name that the server sends. It is empty if
     * the reader is a server, because any name that a server does not know is a breaking change.
     */
    public Map<String, String> renames(Type written, Type read) {
        return side == Side.CLIENT ? renames.between(writer.present(written), reader.present(read)) : Map.of();
    }

    /** Stands for a break whose message is not shown. */
    public static Violation withoutExample() {
        return Rule.VALUE_CHANGED
                .at(Location.VALUE, "may be rejected or misread")
                .citing(Clause.BEHAVIOUR.number());
    }

    public List<Violation> value(Type written, Type read, Node json, Location root) {
        Violations own = new Violations();
        Violations found = Violations.unbounded();
        Value sent = Json.readField(writer, written, json, root, own);
        Json.readField(reader, read, json, root, found);
        return isValid(own) ? breaksAndLosses(found, sent, written, read, root) : List.of();
    }

    /** What the reader rejects when the value is sent in Smile. */
    public List<Violation> valueInSmile(Type written, Type read, Node json) {
        Violations own = new Violations();
        Violations found = Violations.unbounded();
        Json.readField(writer, written, json, Location.VALUE, own);
        Smile.read(reader, read, Smile.fromJson(writer, written, json), found);
        return isValid(own) ? breaks(found, place -> typeAt(written, place, Location.VALUE)) : List.of();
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
            } else if (argument.place() == Endpoint.Place.HEADER && counterpart(called, argument, served) == null) {
                found.add(LostValues.lost(
                        Location.of(argument), Clause.EXTRA_HEADERS, "is ignored: the endpoint does not declare it"));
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
        ResponseReader.Result own = ResponseReader.read(writer, served, response, null);
        if (!isValid(own.violations())) {
            return List.of();
        }
        Violations found = ResponseReader.read(reader, called, response, null, Violations.unbounded())
                .violations();
        List<Violation> breaks =
                breaksAndLosses(found, own.value(), served.returns(), called.returns(), Location.VALUE);
        return breaks.isEmpty() && oldReader && served.returns() == null && called.returns() != null
                ? List.of(LostValues.lost(
                        Location.STATUS, Clause.STATUS_CODES, "is always 204, so the result is always read as empty"))
                : breaks;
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

    private List<Violation> breaksAndLosses(
            Violations found, @Nullable Value sent, @Nullable Type written, @Nullable Type read, Location root) {
        List<Violation> all = new ArrayList<>(breaks(found, place -> typeAt(written, place, root)));
        if (side == Side.CLIENT) {
            all.addAll(lostValues.in(sent, written, read, root));
        }
        return all;
    }

    private @Nullable Type typeAt(@Nullable Type written, Location place, Location root) {
        return Places.type(writer, written, place.stepsFrom(root));
    }

    private List<Violation> breaks(Violations found, Function<Location, @Nullable Type> written) {
        return found.all().stream()
                .filter(each -> !IRRELEVANT_RULES.contains(each.rule())
                        && (!each.rule().duty(side).accepts() || isLost(each, written)))
                .toList();
    }

    /**
     * A client may ignore new fields of an object and new variants of a union. Anything else that it ignores is lost.
     */
    private boolean isLost(Violation found, Function<Location, @Nullable Type> written) {
        Location parent = found.location().parent();
        Type declared = parent == null ? null : written.apply(parent);
        Type parentType = declared == null ? null : writer.present(declared);
        return switch (found.rule()) {
            case UNKNOWN_FIELD -> !(parentType instanceof Type.ObjectType);
            case UNKNOWN_VARIANT, EXTRA_UNION_KEY -> !(parentType instanceof Type.UnionType);
            default -> false;
        };
    }
}
