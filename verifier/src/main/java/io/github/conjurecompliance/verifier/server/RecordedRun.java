package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.Step;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.transport.RequestHandler;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the server has seen of one run, and which case is under way in it. */
final class RecordedRun {
    // A client that retries without end must not fill the heap.
    private static final int KEPT_EXCHANGES = 16;
    private static final int KEPT_ABANDONED = 8;
    private static final int KEPT_BYTES = 64 << 10;

    /** The latest exchange of each step of a case, and what a harness reported of it. */
    record Seen(
            @Nullable Exchange call,
            @Nullable Exchange confirm,
            @Nullable Outcome outcome) {
        static final Seen NOTHING = new Seen(null, null, null);
    }

    private final Suite suite;
    private final Map<String, Seen> seen = new HashMap<>();
    private final List<Exchange> exchanges = new ArrayList<>();
    private final Deque<Step> abandoned = new ArrayDeque<>();
    private final Set<RequestHandler.Connection> connections = new HashSet<>();
    private @Nullable Step current;
    private boolean aborted;

    RecordedRun(Suite suite) {
        this.suite = suite;
    }

    /** Attributes every request of the run to this step, until {@link #end}. */
    synchronized void begin(Step step) {
        end();
        current = step;
    }

    synchronized List<Exchange> end() {
        List<Exchange> ended = List.copyOf(exchanges);
        exchanges.clear();
        connections.clear();
        current = null;
        aborted = false;
        return ended;
    }

    /** Closes the connections that the step has used, and each one that it tries until it ends. */
    synchronized void abort() {
        if (current != null && !aborted) {
            aborted = true;
            abandoned.addFirst(current);
            if (abandoned.size() > KEPT_ABANDONED) {
                abandoned.removeLast();
            }
        }
        connections.forEach(RequestHandler.Connection::close);
        connections.clear();
    }

    /** The client cases that apply and that no request has asked for. */
    synchronized List<String> missed() {
        return suite.cases(Side.CLIENT).stream()
                .filter(testCase -> seen(testCase).call() == null && testCase.skip() == null)
                .map(Case::id)
                .toList();
    }

    synchronized void reset() {
        end();
        seen.clear();
        abandoned.clear();
    }

    /** Notes that a request has started on the connection. False if it is to be closed instead. */
    synchronized boolean admit(RequestHandler.Connection connection) {
        connections.removeIf(other -> !other.isOpen());
        if (current != null && !aborted) {
            connections.add(connection);
        }
        return !aborted;
    }

    synchronized @Nullable Step current() {
        return current;
    }

    /** Steps that ran out of time, whose requests may still come in. */
    synchronized List<Step> abandoned() {
        return List.copyOf(abandoned);
    }

    synchronized void record(Step step, Exchange exchange) {
        if (current != null && current.testCase().equals(step.testCase()) && current.isConfirm() == step.isConfirm()) {
            if (exchanges.size() < KEPT_EXCHANGES) {
                exchanges.add(exchanges.isEmpty() ? exchange : brief(exchange));
            } else if (isWorse(exchange, exchanges.get(KEPT_EXCHANGES - 1))) {
                exchanges.set(KEPT_EXCHANGES - 1, brief(exchange));
            }
        }
        Seen before = seen(step.testCase());
        // A violation stays on the record until a reset, so a right retry does not hide it.
        Exchange earlier = step.isConfirm() ? before.confirm() : before.call();
        Exchange kept = earlier != null && earlier.violation() != null && !isWorse(exchange, earlier)
                ? earlier
                : brief(exchange);
        seen.put(
                step.testCase().id(),
                step.isConfirm()
                        ? new Seen(before.call(), kept, before.outcome())
                        : new Seen(kept, before.confirm(), before.outcome()));
    }

    synchronized void report(Case testCase, Outcome outcome) {
        Seen before = seen(testCase);
        seen.put(testCase.id(), new Seen(before.call(), before.confirm(), outcome));
    }

    synchronized Seen seen(Case testCase) {
        return seen.getOrDefault(testCase.id(), Seen.NOTHING);
    }

    private static Exchange brief(Exchange exchange) {
        Request request = exchange.request();
        return new Exchange(
                new Request(
                        request.method(),
                        request.target(),
                        request.headers(),
                        request.body().head(KEPT_BYTES),
                        request.framing()),
                exchange.response(),
                exchange.violation());
    }

    private static boolean isWorse(Exchange later, Exchange earlier) {
        return !Objects.equals(Violation.worse(earlier.violation(), later.violation()), earlier.violation());
    }
}
