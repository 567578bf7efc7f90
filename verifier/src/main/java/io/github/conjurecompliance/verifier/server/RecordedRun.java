package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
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
    // Limits the memory that a client which retries forever can use.
    private static final int KEPT_EXCHANGES = 16;
    private static final int KEPT_ABANDONED = 8;
    private static final int KEPT_CALLS = 256;
    private static final int KEPT_BYTES = 64 << 10;

    private final Suite suite;
    private final Map<String, RecordedCase> seen = new HashMap<>();
    private final List<Exchange> exchanges = new ArrayList<>();
    private final Deque<ServedCall> abandoned = new ArrayDeque<>();
    private final Deque<ServedCall> recent = new ArrayDeque<>();
    private final Set<RequestHandler.Connection> connections = new HashSet<>();
    private @Nullable ServedCall current;
    private @Nullable Exchange straggler;
    private @Nullable Throwable crash;
    private boolean aborted;
    private long seenBytes;

    RecordedRun(Suite suite) {
        this.suite = suite;
    }

    /** Attributes every request of the run to this call, until {@link #end}. */
    synchronized void begin(ServedCall call) {
        end();
        current = call;
    }

    synchronized List<Exchange> end() {
        settle();
        if (current != null && bytes(current) <= KEPT_BYTES) {
            push(recent, current, KEPT_CALLS);
        }
        List<Exchange> ended = List.copyOf(exchanges);
        exchanges.clear();
        connections.clear();
        current = null;
        straggler = null;
        aborted = false;
        return ended;
    }

    /** Closes the connections that the call has used, and each one that it tries until it ends. */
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
                .filter(testCase -> recorded(testCase.id()).call() == null
                        && testCase.runnableStep().isPresent())
                .map(Case::id)
                .toList();
    }

    synchronized void reset() {
        end();
        seen.clear();
        seenBytes = 0;
        crash = null;
        abandoned.clear();
        recent.clear();
    }

    synchronized void recordCrash(Throwable thrown) {
        crash = crash == null ? thrown : crash;
    }

    /** The server's own first failure in this run, after which the record says nothing about the client. */
    synchronized @Nullable Throwable crash() {
        return crash;
    }

    /** Notes that a request has started on the connection. False if it is to be closed instead. */
    synchronized boolean admit(RequestHandler.Connection connection) {
        connections.removeIf(other -> !other.isOpen());
        if (current != null && !aborted) {
            connections.add(connection);
        }
        return !aborted;
    }

    synchronized @Nullable ServedCall current() {
        return current;
    }

    /** Calls that ran out of time, whose requests may still come in. */
    synchronized List<ServedCall> abandoned() {
        return List.copyOf(abandoned);
    }

    /**
     * A client may send a request twice, and the copy can arrive during a later call. So a wrong request that is right
     * for an earlier call counts only if this call gets no other.
     */
    synchronized void record(ServedCall call, Exchange exchange) {
        Violation found = exchange.violation();
        if (isCurrent(call)
                && found != null
                && recent.stream().anyMatch(earlier -> earlier.call().fits(exchange.request()))) {
            straggler = straggler != null && RecordedCase.isWorse(exchange, straggler) ? straggler : exchange;
        } else {
            keep(call, exchange);
        }
    }

    synchronized void report(ClientStep step, Outcome outcome) {
        settle();
        update(step, recorded(step.id()).withOutcome(step.clientCall(false), outcome));
    }

    synchronized RecordedCase recorded(String id) {
        return seen.getOrDefault(id, RecordedCase.NOTHING);
    }

    /** Roughly what the run keeps in memory. */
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

    private void keep(ServedCall call, Exchange exchange) {
        if (isCurrent(call) && exchanges.size() < KEPT_EXCHANGES) {
            exchanges.add(exchanges.isEmpty() ? exchange : brief(exchange));
        } else if (isCurrent(call) && RecordedCase.isWorse(exchange, exchanges.get(KEPT_EXCHANGES - 1))) {
            exchanges.set(KEPT_EXCHANGES - 1, brief(exchange));
        }
        update(call.step(), recorded(call.step().id()).with(call, exchange));
    }

    private void update(ClientStep step, RecordedCase next) {
        // No verdict of the control API depends on a probe or a random case, and there can be any number of them.
        if (step.purpose() == Step.Purpose.PROBE || step.purpose() == Step.Purpose.RANDOM_CASE) {
            return;
        }
        RecordedCase before = seen.put(step.id(), next);

        seenBytes += next.bytes() - (before == null ? 0 : before.bytes());
    }

    private boolean isCurrent(ServedCall call) {
        return current != null
                && current.isConfirm() == call.isConfirm()
                && current.step().key().equals(call.step().key());
    }

    private static void push(Deque<ServedCall> calls, ServedCall call, int kept) {
        calls.addFirst(call);
        if (calls.size() > kept) {
            calls.removeLast();
        }
    }

    /** A case belongs to the suite. Any other step keeps its own response, as bytes, as a tree and as a value. */
    private static long bytes(ServedCall call) {
        return call.step().purpose() == Step.Purpose.CASE
                ? 0
                : 20L * call.step().message().body().size() + 1000;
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
