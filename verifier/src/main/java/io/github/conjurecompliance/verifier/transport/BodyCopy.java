package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A copy of a body that passes through the proxy. It is dropped if it grows too large, alone or together with the others. */
final class BodyCopy {
    private final AtomicLong allCopies;
    private @Nullable ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);

    /** {@code allCopies} counts the bytes in all the unfinished copies of one proxy. */
    BodyCopy(AtomicLong allCopies) {
        this.allCopies = allCopies;
    }

    synchronized void add(byte[] buffer, int from, int count) {
        if (bytes == null) {
            return;
        } else if (bytes.size() + count > Limits.BODY_BYTES || allCopies.get() + count > Limits.PROXIED_BYTES) {
            drop();
            return;
        }
        allCopies.addAndGet(count);
        bytes.write(buffer, from, count);
    }

    /** Ends the copy, and gives the decompressed body. Null if it was dropped or cannot be decompressed. */
    synchronized @Nullable Bytes take(Headers headers) {
        ByteArrayOutputStream kept = bytes;
        drop();
        try {
            byte[] body =
                    kept == null ? null : ContentEncoding.inflate(headers.get("Content-Encoding"), kept.toByteArray());
            return body == null || body.length > Limits.BODY_BYTES ? null : Bytes.of(body);
        } catch (IOException e) {
            return null;
        }
    }

    private void drop() {
        allCopies.addAndGet(bytes == null ? 0 : -bytes.size());
        bytes = null;
    }
}
