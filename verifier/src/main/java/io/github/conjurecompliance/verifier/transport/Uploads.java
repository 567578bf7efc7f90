package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.Limits;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** The unfinished request bodies of one server. Past the limit the longest idle gives way, so a stalled one blocks nobody. */
final class Uploads {
    /** One connection's. */
    interface Upload {
        /** Rejects the request, and reports its end. */
        void evict();
    }

    // Only the server's one thread comes here.
    private final Map<Upload, Integer> sizes = new LinkedHashMap<>(16, 0.75f, true);
    private long total;

    void grew(Upload upload, int bytes) {
        sizes.merge(upload, bytes, Integer::sum);
        total += bytes;
        while (total > Limits.UPLOAD_BYTES) {
            sizes.keySet().iterator().next().evict();
        }
    }

    void ended(Upload upload) {
        total -= Objects.requireNonNullElse(sizes.remove(upload), 0);
    }
}
