package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.Limits;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Tracks the unfinished request bodies of one server. Above the limit, the upload that has been idle longest is
 * rejected, so that a stalled upload cannot block others.
 */
final class Uploads {
    /** The upload on one connection. */
    interface Upload {
        /** Rejects the request, and calls {@link Uploads#ended}. */
        void evict();
    }

    // Only the server's single thread uses this.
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
