package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.Background;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.rule.Side;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Ends a call that takes too long, while the call itself stays on the test's own thread. */
final class Watchdog implements AutoCloseable {
    private static final long REPEAT_MILLIS = 200;

    private final Duration limit;
    private final ScheduledThreadPoolExecutor timer;
    private volatile @Nullable Thread thread;

    /** A limit of zero turns the watchdog off. */
    Watchdog(Duration limit) {
        this.limit = limit;
        this.timer = new ScheduledThreadPoolExecutor(1, task -> {
            thread = Background.daemon("watchdog", task);
            return thread;
        });
        timer.setRemoveOnCancelPolicy(true);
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
        return new Watch(release);
    }

    @Override
    public void close() {
        timer.shutdownNow();
        try {
            if (thread != null) {
                thread.join(5000);
            }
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
        private final @Nullable ScheduledFuture<?> alarm;
        private boolean stopped;
        private boolean fired;

        private Watch(Runnable release) {
            this.release = release;
            this.alarm = limit.isZero()
                    ? null
                    : timer.scheduleWithFixedDelay(this::fire, limit.toMillis(), REPEAT_MILLIS, TimeUnit.MILLISECONDS);
        }

        private synchronized void fire() {
            if (!stopped && !underDebugger()) {
                fired = true;
                caller.interrupt();
                release.run();
            }
        }

        /** Whether the time ran out. An interrupt is taken back, whoever left it, so that it does not hit the next call. */
        synchronized boolean stop() {
            stopped = true;
            if (alarm != null) {
                alarm.cancel(false);
            }
            Thread.interrupted();
            return fired;
        }
    }
}
