package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.Background;
import io.github.conjurecompliance.verifier.result.Verdict;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Runs tests on several threads. Only the thread whose turn it is runs the kit's code, and it gives up its turn while it waits for
 * the server. So requests overlap, and the state of a run needs no locks of its own.
 */
final class Workers {
    /** A worker takes a few tests of one endpoint at a time, since those can share their set-up calls. */
    private static final int BATCH = 8;

    private final Lock turn = new ReentrantLock();
    private final List<ComplianceTest> tests;
    private final Predicate<ComplianceTest> mayStart;
    private final Consumer<Verdict> finished;
    private final TreeMap<Integer, Verdict> unreported = new TreeMap<>();
    private int taken;
    private int reported;
    private boolean isStopped;

    Workers(List<ComplianceTest> tests, Predicate<ComplianceTest> mayStart, Consumer<Verdict> finished) {
        this.tests = tests;
        this.mayStart = mayStart;
        this.finished = finished;
    }

    /** {@code newWorker} gives the way in which one worker runs a test. False if the run was stopped. */
    boolean run(int count, Function<Lock, Function<ComplianceTest, Verdict>> newWorker) {
        List<Function<ComplianceTest, Verdict>> workers = Stream.generate(() -> newWorker.apply(turn))
                .limit(Math.min(count, tests.size()))
                .toList();
        CompletableFuture.allOf(workers.stream()
                        .map(worker ->
                                CompletableFuture.runAsync(() -> work(worker), task -> Background.daemon("worker", task)
                                        .start()))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
        unreported.values().forEach(finished);
        return !isStopped;
    }

    private void work(Function<ComplianceTest, Verdict> worker) {
        turn.lock();
        try {
            while (taken < tests.size() && !isStopped) {
                int from = taken;
                do {
                    taken++;
                } while (taken < tests.size()
                        && taken - from < BATCH
                        && tests.get(taken).endpointKey().equals(tests.get(from).endpointKey()));
                for (int next = from, end = taken; next < end && !isStopped; next++) {
                    isStopped = !mayStart.test(tests.get(next));
                    if (!isStopped) {
                        report(next, worker.apply(tests.get(next)));
                    }
                }
            }
        } catch (RuntimeException | Error e) {
            isStopped = true;
            throw e;
        } finally {
            turn.unlock();
        }
    }

    private void report(int index, Verdict verdict) {
        unreported.put(index, verdict);
        while (unreported.containsKey(reported)) {
            finished.accept(unreported.remove(reported++));
        }
    }
}
