package io.github.conjurecompliance.verifier.server;

import static java.util.Objects.requireNonNull;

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
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the server has seen of one run, and which case is under way in it. */
final class RecordedRun {
    // A client that retries without end must not fill the heap.
    private static final int KEPT_EXCHANGES = 16;
    private static final int KEPT_ABANDONED = 8;
    private static final int KEPT_STEPS = 256;
    private static final int KEPT_BYTES = 64 << 10;

    private final Suite suite;
    private final Map<String, Seen> seen = new HashMap<>();
    private final List<Exchange> exchanges = new ArrayList<>();
    private final Deque<Step> abandoned = new ArrayDeque<>();
    private final Deque<Step> recent = new ArrayDeque<>();
    private final Set<RequestHandler.Connection> connections = new HashSet<>();
    private @Nullable Step current;
    private @Nullable Exchange straggler;
    private boolean aborted;
    private long seenBytes;

    RecordedRun(Suite suite) {
        this.suite = suite;
    }

    /** Attributes every request of the run to this step, until {@link #end}. */
    synchronized void begin(Step step) {
        end();
        current = step;
    }

    synchronized List<Exchange> end() {
        settle();
        if (current != null && bytes(current) <= KEPT_BYTES) {
            push(recent, current, KEPT_STEPS);
        }
        List<Exchange> ended = List.copyOf(exchanges);
        exchanges.clear();
        connections.clear();
        current = null;
        straggler = null;
        aborted = false;
        return ended;
    }

    /** Closes the connections that the step has used, and each one that it tries until it ends. */
    synchronized void abort() {
        if (current != null && !aborted) {
            aborted = true;
            push(abandoned, current, KEPT_ABANDONED);
        }
        connections.forEach(RequestHandler.Connection::close);
        connections.clear();
    }

    /** The client cases that apply and that no request has asked for. */
    synchronized List<String> missed() {
        return suite.cases(Side.CLIENT).stream()
                .filter(testCase -> seen(testCase).call() == null && testCase.skip() == null && !testCase.isExplored())
                .map(Case::id)
                .toList();
    }

    synchronized void reset() {
        end();
        seen.clear();
        seenBytes = 0;
        abandoned.clear();
        recent.clear();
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

    /**
     * A client may send a request twice, and the copy can arrive during a later step. So a wrong request that is right
     * for an earlier step counts only if this step gets no other.
     */
    synchronized void record(Step step, Exchange exchange) {
        Violation found = exchange.violation();
        if (isCurrent(step)
                && found != null
                && recent.stream().anyMatch(earlier -> earlier.fits(suite.ir(), exchange.request()))) {
            straggler = straggler != null && Seen.isWorse(exchange, straggler) ? straggler : exchange;
        } else {
            keep(step, exchange);
        }
    }

    synchronized void report(Case testCase, Outcome outcome) {
        settle();
        update(testCase, seen(testCase).withOutcome(suite.ir(), requireNonNull(Step.of(testCase, false)), outcome));
    }

    synchronized Seen seen(Case testCase) {
        return seen.getOrDefault(testCase.id(), Seen.NOTHING);
    }

    /** Roughly what the run holds in memory. */
    synchronized long bytes() {
        return seenBytes
                + Stream.concat(Stream.concat(recent.stream(), abandoned.stream()), Stream.ofNullable(current))
                        .mapToLong(RecordedRun::bytes)
                        .sum()
                + Stream.concat(exchanges.stream(), Stream.ofNullable(straggler))
                        .mapToLong(RecordedRun::bytes)
                        .sum();
    }

    private void settle() {
        if (current != null && exchanges.isEmpty() && straggler != null) {
            keep(current, straggler);
        }
    }

    private void keep(Step step, Exchange exchange) {
        if (isCurrent(step) && exchanges.size() < KEPT_EXCHANGES) {
            exchanges.add(exchanges.isEmpty() ? exchange : brief(exchange));
        } else if (isCurrent(step) && Seen.isWorse(exchange, exchanges.get(KEPT_EXCHANGES - 1))) {
            exchanges.set(KEPT_EXCHANGES - 1, brief(exchange));
        }
        update(step.testCase(), seen(step.testCase()).with(step, exchange));
    }

    private void update(Case testCase, Seen next) {
        // No verdict of the control API rests on a response that was told by its id, and there is no end of those.
        if (testCase.isMadeUp() && !testCase.id().contains("#control")) {
            return;
        }
        Seen before = seen.put(testCase.id(), next);
        seenBytes += next.bytes() - (before == null ? 0 : before.bytes());
    }

    private boolean isCurrent(Step step) {
        return current != null && current.testCase().equals(step.testCase()) && current.isConfirm() == step.isConfirm();
    }

    private static void push(Deque<Step> steps, Step step, int kept) {
        steps.addFirst(step);
        if (steps.size() > kept) {
            steps.removeLast();
        }
    }

    /** A made-up case has its whole response in its id, and holds it several times over. */
    private static long bytes(Step step) {
        return step.testCase().isMadeUp() ? 16L * step.testCase().id().length() : 0;
    }

    private static long bytes(Exchange exchange) {
        Request request = exchange.request();
        return request.body().size()
                + request.target().length()
                + request.headers().lines().stream()
                        .mapToLong(line ->
                                120L + line.name().length() + line.value().length())
                        .sum();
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
}
