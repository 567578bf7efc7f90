package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Decompresses bodies. */
public final class ContentEncoding {
    private ContentEncoding() {}

    /** Stops one byte past {@link Limits#BODY_BYTES}. Throws if the encoding is unknown or the bytes do not fit it. */
    public static byte[] inflate(@Nullable String encoding, byte[] bytes) throws IOException {
        if (encoding == null || bytes.length == 0 || encoding.equalsIgnoreCase("identity")) {
            return bytes;
        } else if (!encoding.equalsIgnoreCase("gzip") && !encoding.equalsIgnoreCase("deflate")) {
            throw new IOException("the Content-Encoding " + Texts.quote(encoding) + " is neither gzip nor deflate");
        }
        InputStream compressed = new ByteArrayInputStream(bytes);
        try (InputStream in = encoding.equalsIgnoreCase("gzip")
                ? new GZIPInputStream(compressed)
                : new InflaterInputStream(compressed)) {
            return in.readNBytes(Limits.BODY_BYTES + 1);
        }
    }
}
