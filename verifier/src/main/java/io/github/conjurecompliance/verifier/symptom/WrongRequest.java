package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Percent;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.Route;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the symptom of a client's wrong request. Parameters are first compared as text, because one bug in their
 * encoding breaks a different rule for each type.
 */
public final class WrongRequest {
    private record Unescaped(Endpoint.Place place, String character, SimpleSymptom symptom) {}

    private static final List<Unescaped> UNESCAPED = List.of(
            new Unescaped(Endpoint.Place.PATH, "#", SimpleSymptom.PATH_HASH_UNESCAPED),
            new Unescaped(Endpoint.Place.PATH, "?", SimpleSymptom.PATH_QUESTION_MARK_UNESCAPED),
            new Unescaped(Endpoint.Place.PATH, "/", SimpleSymptom.PATH_SLASH_UNESCAPED),
            new Unescaped(Endpoint.Place.PATH, "%", SimpleSymptom.PATH_PERCENT_UNESCAPED),
            new Unescaped(Endpoint.Place.QUERY, "#", SimpleSymptom.QUERY_HASH_UNESCAPED),
            new Unescaped(Endpoint.Place.QUERY, "&", SimpleSymptom.QUERY_AMPERSAND_UNESCAPED),
            new Unescaped(Endpoint.Place.QUERY, "+", SimpleSymptom.QUERY_PLUS_UNESCAPED),
            new Unescaped(Endpoint.Place.QUERY, "%", SimpleSymptom.QUERY_PERCENT_UNESCAPED));

    private final Ir ir;
    private final Endpoint endpoint;
    private final Arguments wanted;
    private final Request right;
    private final Request request;

    public WrongRequest(Ir ir, Endpoint endpoint, Arguments wanted, Request request) {
        this.ir = ir;
        this.endpoint = endpoint;
        this.wanted = wanted;
        this.right = RequestWriter.write(ir, endpoint, wanted);
        this.request = request;
    }

    public Symptom symptom(Violation found) {
        Endpoint.Argument argument = endpoint.arguments().stream()
                .filter(each -> found.location().stepsFrom(Location.of(each)) != null)
                .findFirst()
                .orElse(null);
        boolean inUrl = found.rule() == Rule.WRONG_PATH
                || found.rule() == Rule.MALFORMED_ESCAPE
                || (argument != null && argument.place() != Endpoint.Place.BODY);
        SimpleSymptom simple = inUrl && found.level() == Level.MUST ? inParameters(argument) : null;
        if (simple != null) {
            return simple.symptom();
        } else if (argument == null || found.rule() != Rule.VALUE_CHANGED) {
            return MessageSymptoms.in(ir, endpoint, request).written(found);
        }
        Value sent =
                RequestReader.read(ir, endpoint, request).arguments().values().get(argument.name());
        return ValueChanges.of(
                found, Location.of(argument), value(argument), Objects.requireNonNullElse(sent, Value.ABSENT));
    }

    private @Nullable SimpleSymptom inParameters(Endpoint.@Nullable Argument argument) {
        List<String> segments = segments(request);
        if (!segments.equals(segments(right))
                && segments.stream()
                        .sorted()
                        .toList()
                        .equals(segments(right).stream().sorted().toList())) {
            return isFilledInDeclaredOrder()
                    ? SimpleSymptom.PATH_FILLED_IN_DECLARED_ORDER
                    : SimpleSymptom.PARAMETERS_SWAPPED;
        }
        for (Unescaped unescaped : UNESCAPED) {
            for (Endpoint.Argument each : endpoint.arguments()) {
                if (each.place() == unescaped.place()
                        && texts(each, right).stream().anyMatch(text -> isUnescaped(unescaped, text))) {
                    return unescaped.symptom();
                }
            }
        }
        return argument == null ? null : inTexts(argument, texts(argument, right), texts(argument, request));
    }

    private boolean isFilledInDeclaredOrder() {
        List<Endpoint.Argument> declared = endpoint.arguments().stream()
                .filter(each -> each.place() == Endpoint.Place.PATH)
                .toList();
        return declared.stream()
                .sorted(Comparator.comparingInt(each -> endpoint.path().indexOf("{" + each.name() + "}")))
                .map(each -> texts(each, request))
                .toList()
                .equals(declared.stream().map(each -> texts(each, right)).toList());
    }

    private boolean isUnescaped(Unescaped unescaped, String text) {
        int at = text.indexOf(unescaped.character());
        if (at < 0 || request.target().toUpperCase(Locale.ROOT).contains(Percent.encode(unescaped.character()))) {
            return false;
        }
        // HTTP libraries treat everything after a hash sign as a fragment, and do not send it.
        String arrived = ValueChanges.unescaped(request.target()).replace('+', ' ');
        String meant = text.replace('+', ' ');
        return switch (unescaped.character()) {
            case "#" -> arrived.endsWith(meant.substring(0, at));
            case "%" -> arrived.contains(ValueChanges.unescaped(meant));
            default -> arrived.contains(meant);
        };
    }

    private @Nullable SimpleSymptom inTexts(Endpoint.Argument argument, List<String> expected, List<String> actual) {
        if (expected.isEmpty()) {
            return actual.isEmpty() ? null : SimpleSymptom.ABSENT_PARAMETER_SENT;
        } else if (actual.isEmpty() || (actual.equals(List.of("")) && !expected.contains(""))) {
            return ValueChanges.isZero(value(argument)) || expected.equals(List.of(""))
                    ? SimpleSymptom.EMPTY_VALUE_DROPPED
                    : SimpleSymptom.PARAMETER_DROPPED;
        } else if (expected.size() != actual.size()) {
            return actual.size() == 1
                            && !expected.contains(actual.get(0))
                            && expected.stream().allMatch(actual.get(0)::contains)
                    ? SimpleSymptom.LIST_PARAMETER_JOINED
                    : null;
        }
        int at = Arrays.mismatch(expected.toArray(), actual.toArray());
        if (at < 0) {
            return null;
        }
        String text = expected.get(at);
        if (argument.place() == Endpoint.Place.QUERY
                && request.query().contains("+")
                && actual.get(at).contains(" ")
                && !text.contains(" ")) {
            // The client's own spelling has the plus sign, as in an offset or an exponent.
            return SimpleSymptom.QUERY_PLUS_UNESCAPED;
        }
        boolean wrapped = actual.get(at).matches("(?s)[\\w.]*[\\[{(\"].*[]})\"]")
                || actual.get(at).endsWith("." + text);
        SimpleSymptom escapes = ValueChanges.ofEscapes(text, actual.get(at));
        if (escapes != null || !wrapped || actual.get(at).length() <= text.length()) {
            return escapes;
        }
        return actual.get(at).startsWith("Optional")
                ? SimpleSymptom.OPTIONAL_PARAMETER_AS_DISPLAY_STRING
                : SimpleSymptom.PARAMETER_AS_DISPLAY_STRING;
    }

    private List<String> texts(Endpoint.Argument argument, Request in) {
        return texts(endpoint, argument, in);
    }

    /** The decoded values of a parameter. */
    static List<String> texts(Endpoint endpoint, Endpoint.Argument argument, Request in) {
        if (argument.place() == Endpoint.Place.HEADER) {
            return in.headers().all(argument.wireName());
        } else if (argument.place() == Endpoint.Place.PATH) {
            Route.Match match = new Route(endpoint).match(Route.split(in.path()));
            return Stream.ofNullable(match == null ? null : match.parameters().get(argument.name()))
                    .map(ValueChanges::unescaped)
                    .toList();
        }
        return Stream.of(in.query().split("&", -1))
                .map(pair -> Stream.of(pair.split("=", 2))
                        .map(raw -> ValueChanges.unescaped(raw.replace('+', ' ')))
                        .toList())
                .filter(pair -> pair.get(0).equals(argument.wireName()))
                .map(pair -> pair.size() > 1 ? pair.get(1) : "")
                .toList();
    }

    private Value value(Endpoint.Argument argument) {
        return wanted.values().getOrDefault(argument.name(), Value.ABSENT);
    }

    private static List<String> segments(Request in) {
        return Route.split(in.path()).stream().map(ValueChanges::unescaped).toList();
    }
}
