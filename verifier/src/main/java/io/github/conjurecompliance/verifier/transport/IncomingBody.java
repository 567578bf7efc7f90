package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import okhttp3.ResponseBody;
import okio.BufferedSource;

/** The body of a response, while it arrives. */
public final class IncomingBody {
    /** Reads as much of a body as its caller needs. {@code head} is the response without its body. */
    public interface Reader {
        Bytes read(Response head, IncomingBody body) throws IOException;
    }

    /** A response that is larger than the kit reads. */
    public static final class TooLargeException extends IOException {
        private static final long serialVersionUID = 1;

        public TooLargeException(String why) {
            super(why);
        }
    }

    private final BufferedSource source;
    private final boolean hasLength;
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();

    IncomingBody(ResponseBody body) {
        this.source = body.source();
        this.hasLength = body.contentLength() >= 0;
    }

    /** A reader of whole bodies, which throws {@link TooLargeException} if a body exceeds the limit. */
    public static Reader whole(int limit) {
        return (head, body) -> {
            if (!body.readUpTo(limit)) {
                throw new TooLargeException("the body is larger than the limit of " + Limits.mebibytes(limit));
            }
            return body.received();
        };
    }

    /** Reads until the body ends or is larger than the limit, and says whether it has ended. */
    public boolean readUpTo(int limit) throws IOException {
        byte[] buffer = new byte[1 << 13];
        while (received.size() <= limit) {
            int count = source.read(buffer);
            if (count < 0) {
                return true;
            }
            received.write(buffer, 0, count);
        }
        return false;
    }

    /**
     * Reads a body that may never end. If it has started and has no Content-Length, reading stops after the given time.
     * Returns whether that time ran out.
     */
    public boolean readFor(Duration time, int limit) throws IOException {
        if (readUpTo(0)) {
            return false;
        } else if (!hasLength) {
            source.timeout().deadline(time.toNanos(), TimeUnit.NANOSECONDS);
        }
        try {
            readUpTo(limit);
            return false;
        } catch (InterruptedIOException e) {
            if (hasLength) {
                throw e;
            }
            return true;
        }
    }

    /** The bytes that have been read so far. */
    public Bytes received() {
        return Bytes.of(received.toByteArray());
    }

    /** The whole body from its first byte. What is read through this stream is not kept. */
    public InputStream stream() {
        return new SequenceInputStream(new ByteArrayInputStream(received.toByteArray()), source.inputStream());
    }
}
