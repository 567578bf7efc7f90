package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.resource.IdTypes;
import io.github.conjurecompliance.verifier.resource.Paging;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.verifier.resource.Words;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a list to its end, page by page. */
final class Pages {
    /** So many empty pages in a row, each with a token for another, are taken for a list that never ends. */
    private static final int MOST_EMPTY = 20;

    /** The calls, the items that they returned, and whether those are all. {@code isEndless} if the pages go round in a circle. */
    record Walk(List<Call> calls, List<ResultValue> items, boolean isComplete, boolean isEndless) {
        Call last() {
            return calls.get(calls.size() - 1);
        }
    }

    private Pages() {}

    /** {@code size} is null for the server's own choice. {@code send} sends a request for one page. */
    static Walk walk(
            Api api,
            Endpoint endpoint,
            @Nullable Integer size,
            int mostPages,
            SendOptions how,
            BiFunction<ServerStep, SendOptions, Call> send) {
        Paging paging = Paging.of(api.ir, api.links.slots(), endpoint);
        ServerStep smallest = requireNonNull(api.requests.smallest(endpoint));
        if (paging == null) {
            Call call = send.apply(smallest, how);
            return new Walk(
                    List.of(call),
                    List.of(),
                    call.result() != null
                            && !call.isExcerpt
                            && api.slots(endpoint).stream()
                                    .noneMatch(slot -> Paging.isPagingParameter(slot)
                                            || Words.of(slot.name()).contains("page")
                                            || (!slot.isInPath() && IdTypes.isWholeNumber(api.ir, slot.type()))),
                    false);
        }
        Set<String> names = Stream.of(paging.size(), paging.position())
                .filter(Objects::nonNull)
                .map(Slot::key)
                .collect(Collectors.toSet());
        List<PlainRequests.Member> members = api.requests.optionalMembers(endpoint).stream()
                .filter(member ->
                        api
                                .values
                                .in(
                                        endpoint,
                                        api.requests
                                                .with(smallest, List.of(member))
                                                .request())
                                .stream()
                                .map(value -> value.slot().key())
                                .anyMatch(key -> names.contains(key)
                                        && api.values.in(endpoint, smallest.request()).stream()
                                                .noneMatch(value ->
                                                        value.slot().key().equals(key))))
                .toList();
        ServerStep step = api.requests.with(smallest, members);
        List<Call> calls = new ArrayList<>();
        List<ResultValue> items = new ArrayList<>();
        Set<Value> positions = new HashSet<>();
        ResultValue token = null;
        int empty = 0;
        for (Value position = paging.next() == null ? new Value.Whole(0) : Value.ABSENT; calls.size() < mostPages; ) {
            Value current = position;
            Call call = send.apply(
                    step,
                    how.edited((variable, usual) ->
                            variable.slot().key().equals(paging.position().key())
                                    ? current
                                    : !names.contains(variable.slot().key())
                                            ? usual
                                            : size != null
                                                    ? new Value.Whole(size)
                                                    : variable.slot().canBeLeftOut() ? Value.ABSENT : usual));
            if (token != null) {
                ResultValue origin = token;
                call.values.keySet().stream()
                        .filter(variable ->
                                variable.slot().key().equals(paging.position().key()))
                        .forEach(variable -> call.origins.put(variable, origin));
                call.needs.add(origin.call());
            }
            calls.add(call);
            if (call.result() == null || call.isExcerpt) {
                return new Walk(calls, items, false, false);
            }
            List<ResultValue> page = call.readableResult().at(paging.items()).toList();
            items.addAll(page);
            empty = page.isEmpty() ? empty + 1 : 0;
            token = paging.next() == null ? null : call.readableResult().field(paging.next());
            position = token != null ? token.value() : page.isEmpty() ? Value.ABSENT : new Value.Whole(items.size());
            // A feed keeps its cursor on the last page, for a later call.
            boolean isLast = (page.isEmpty() && position.equals(current))
                    || Stream.of("hasMore", "hasNext", "hasNextPage", "more")
                            .anyMatch(flag ->
                                    call.readableResult().field(flag).value().equals(new Value.Bool(false)));
            if (isLast || position.equals(Value.ABSENT) || position.equals(new Value.Text(""))) {
                return new Walk(calls, items, true, false);
            } else if (!positions.add(position) || empty == MOST_EMPTY) {
                return new Walk(calls, items, false, true);
            }
        }
        return new Walk(calls, items, false, false);
    }
}
