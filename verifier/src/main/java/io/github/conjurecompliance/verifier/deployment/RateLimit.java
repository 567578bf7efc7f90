package io.github.conjurecompliance.verifier.deployment;

import java.util.concurrent.TimeUnit;

/** Spaces out the requests of all workers evenly. Idle time earns no burst. */
public final class RateLimit {
    public static final RateLimit NONE = new RateLimit(0);

    private final long nanosPerRequest;
    private long next = System.nanoTime();

    private RateLimit(long nanosPerRequest) {
        this.nanosPerRequest = nanosPerRequest;
    }

    public static RateLimit perSecond(double requests) {
        return new RateLimit((long) Math.ceil(1e9 / requests));
    }

    public boolean isLimited() {
        return nanosPerRequest > 0;
    }

    /** Waits until these requests may be sent. Several that go together delay the next one for longer. */
    public void await(int requests) {
        try {
            TimeUnit.NANOSECONDS.sleep(reserve(requests, System.nanoTime()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** How many nanoseconds the caller has to wait. */
    synchronized long reserve(int requests, long now) {
        long wait = isLimited() ? Math.max(0, next - now) : 0;
        next = now + wait + requests * nanosPerRequest;
        return wait;
    }
}
