package io.github.conjurecompliance.verifier.source.application;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The requests of a suite that have only plain values. Set-up calls, clean-up calls and scenarios are made from them. */
final class PlainRequests {
    /** A parameter, a whole body, or a field at the top of a body. */
    record Member(Endpoint.Argument argument, @Nullable String field) {
        Value in(Map<String, Value> arguments) {
            Value whole = arguments.getOrDefault(argument.name(), Value.ABSENT);
            return field == null ? whole : Places.part(whole, Location.VALUE.member(field));
        }

        String name() {
            return field == null ? argument.name() : field;
        }
    }

    private final Suite suite;
    private final RequestValues values;
    private final Map<String, List<ServerStep>> known = new HashMap<>();

    PlainRequests(Suite suite, RequestValues values) {
        this.suite = suite;
        this.values = values;
    }

    /** Null if the suite has no valid request for the endpoint. */
    @Nullable
    ServerStep smallest(Endpoint endpoint) {
        return of(endpoint).stream().findFirst().orElse(null);
    }

    /** The request in which every optional is present. Each {@code variant} gives the unions another variant, as far as the suite does. */
    @Nullable
    ServerStep fullest(Endpoint endpoint, int variant) {
        List<ServerStep> all = of(endpoint);
        return all.size() < 2 ? smallest(endpoint) : all.get(1 + variant % (all.size() - 1));
    }

    boolean isPlain(ServerStep step) {
        return of(step.endpoint()).stream().anyMatch(plain -> plain.request().equals(step.request()));
    }

    /** The members in which the fullest request has more than the smallest. */
    List<Member> optionalMembers(Endpoint endpoint) {
        ServerStep smallest = smallest(endpoint);
        if (smallest == null) {
            return List.of();
        }
        Request fullest = requireNonNull(fullest(endpoint, 0)).request();
        return endpoint.arguments().stream()
                .filter(argument -> argument.place() != Endpoint.Place.PATH)
                .flatMap(argument -> suite.ir().resolve(argument.type()) instanceof Type.ObjectType object
                        ? object.fields().stream().map(field -> new Member(argument, field.name()))
                        : Stream.of(new Member(argument, null)))
                .filter(member -> !valueOf(member, smallest.request()).equals(valueOf(member, fullest)))
                .toList();
    }

    /** The step with the fullest value of each of these members that it has as the smallest request does. */
    ServerStep with(ServerStep step, Collection<Member> members) {
        return members.isEmpty()
                ? step
                : copy(
                        step,
                        members,
                        requireNonNull(smallest(step.endpoint())),
                        requireNonNull(fullest(step.endpoint(), 0)));
    }

    ServerStep without(ServerStep step, Collection<Member> members) {
        return members.isEmpty() ? step : copy(step, members, step, requireNonNull(smallest(step.endpoint())));
    }

    private static ServerStep copy(ServerStep step, Collection<Member> members, ServerStep ifLike, ServerStep from) {
        Request request = step.request();
        for (Member member : members) {
            if (valueOf(member, request).equals(valueOf(member, ifLike.request()))) {
                request = copy(member, from.request(), request);
            }
        }
        return step.withRequest(request);
    }

    private static Request copy(Member member, Request from, Request into) {
        String name = member.argument().wireName();
        if (member.argument().place() == Endpoint.Place.QUERY) {
            String query = Stream.concat(
                            pairs(into).filter(pair -> !RequestValues.hasKey(pair, name)),
                            valueOf(member, from).stream())
                    .collect(Collectors.joining("&"));
            return into.withTarget(into.path() + (query.isEmpty() ? "" : "?" + query));
        } else if (member.argument().place() == Endpoint.Place.HEADER) {
            String value = from.headers().get(name);
            return into.with(
                    value == null
                            ? into.headers().without(name)
                            : into.headers().with(name, value),
                    into.body());
        }
        Node body = RequestValues.tree(into.body());
        String field = member.field();
        return field == null || body == null
                ? into.with(into.headers(), from.body())
                : into.with(
                        into.headers(),
                        Bytes.utf8(body.with(
                                        field,
                                        requireNonNull(RequestValues.tree(from.body()))
                                                .get(field))
                                .toString()));
    }

    /** The texts of the member in a request. */
    private static List<String> valueOf(Member member, Request request) {
        String field = member.field();
        Node body = field == null ? null : RequestValues.tree(request.body());
        return switch (member.argument().place()) {
            case QUERY ->
                pairs(request)
                        .filter(pair ->
                                RequestValues.hasKey(pair, member.argument().wireName()))
                        .toList();
            case HEADER -> request.headers().all(member.argument().wireName());
            default ->
                field == null || body == null || !body.is(Node.Kind.OBJECT)
                        ? List.of("body", request.body().decode(ISO_8859_1))
                        : Stream.ofNullable(body.get(field)).map(Node::toString).toList();
        };
    }

    private static Stream<String> pairs(Request request) {
        return Stream.of(request.query().split("&", -1)).filter(pair -> !pair.isEmpty());
    }

    private List<ServerStep> of(Endpoint endpoint) {
        return known.computeIfAbsent(endpoint.qualifiedName(), unused -> {
            List<ServerStep> whole = suite.casesOf(Side.SERVER, endpoint)
                    .filter(testCase -> testCase.definition().call().changes() == null)
                    .flatMap(testCase -> testCase.validStep().stream())
                    .map(ServerStep.class::cast)
                    .toList();
            return whole.isEmpty()
                    ? suite.validSteps(Side.SERVER, endpoint)
                            .limit(1)
                            .map(ServerStep.class::cast)
                            .toList()
                    : Stream.concat(
                                    Stream.of(whole.get(0)),
                                    whole.stream()
                                            .skip(1)
                                            .map(this::withPlainEnums)
                                            .filter(step -> hasOnlyPlainValues(step, whole.get(0))))
                            .toList();
        });
    }

    private ServerStep withPlainEnums(ServerStep step) {
        return step.withRequest(values.replace(
                step.endpoint(),
                step.request(),
                (slot, json) -> suite.ir().present(slot.type()) instanceof Type.EnumType && !slot.hasSampledType()
                        ? Json.tree(values.plain(slot))
                        : null));
    }

    /** An empty binary body has no value at all, and so has fewer than the smallest request. */
    private boolean hasOnlyPlainValues(ServerStep step, ServerStep smallest) {
        List<RequestValues.SlotValue> found = values.in(step.endpoint(), step.request());
        return found.size() >= values.in(step.endpoint(), smallest.request()).size()
                && found.stream()
                        .allMatch(value -> value.isPlain()
                                || value.isSample()
                                || !suite.ir()
                                        .externals(List.of(value.slot().type()))
                                        .isEmpty());
    }
}
