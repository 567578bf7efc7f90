package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Background;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.rule.Side;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Ends a call that takes too long, while the call itself stays on the test's own thread. */
final class Watchdog implements AutoCloseable {
    private static final long TICK_MILLIS = 100;

    private final Duration limit;
    private final Thread timer = Background.daemon("watchdog", this::tick);
    private volatile @Nullable Watch current;

    /** A limit of zero turns the watchdog off. */
    Watchdog(Duration limit) {
        this.limit = limit;
    }

    Duration limit() {
        return limit;
    }

    Finding finding(Side side) {
        return Finding.of(
                        SimpleSymptom.TIMES_OUT.symptom(),
                        "The " + side.label() + " did not finish within the time limit.",
                        null)
                .with("limit", limit.toMillis() + " ms");
    }

    /** Once the time is up, interrupts this thread and runs {@code release}, again and again until the watch stops. */
    Watch watch(Runnable release) {
        boolean first = current == null;
        Watch watch = new Watch(release);
        current = watch;
        if (first && !limit.isZero()) {
            timer.start();
        }
        return watch;
    }

    /** It looks at whichever call is under way, since waking a thread for each call slows a run. */
    private void tick() {
        try {
            while (true) {
                Thread.sleep(TICK_MILLIS);
                requireNonNull(current).fire();
            }
        } catch (InterruptedException e) {
            // The run is over.
        }
    }

    @Override
    public void close() {
        timer.interrupt();
        try {
            timer.join(5000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Asked only once the time is up, since loading the management classes is slow. */
    private static boolean underDebugger() {
        try {
            return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                    .anyMatch(argument -> argument.startsWith("-agentlib:jdwp") || argument.startsWith("-Xrunjdwp"));
        } catch (LinkageError e) {
            // A trimmed runtime without java.management.
            return false;
        }
    }

    /** The watch over one call. */
    final class Watch {
        private final Thread caller = Thread.currentThread();
        private final Runnable release;
        private final long started = System.nanoTime();
        private boolean stopped;
        private boolean fired;

        private Watch(Runnable release) {
            this.release = release;
        }

        private synchronized void fire() {
            if (!stopped && limit.compareTo(Duration.ofNanos(System.nanoTime() - started)) < 0 && !underDebugger()) {
                fired = true;
                caller.interrupt();
                try {
                    release.run();
                } catch (RuntimeException e) {
                    // The interrupt may do alone, and later calls still need their watch.
                }
            }
        }

        /** Whether the time ran out. An interrupt is taken back, whoever left it, so that it does not hit the next call. */
        synchronized boolean stop() {
            stopped = true;

            Thread.interrupted();
            return fired;
        }
    }
}
