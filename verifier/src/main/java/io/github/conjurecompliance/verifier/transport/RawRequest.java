package io.github.conjurecompliance.verifier.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.util.Arrays;

/** The bytes of a request's head and body, in the request's framing. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record RawRequest(byte[] head, byte[] body) {
    private static final int MISSING_BYTES = 7;

    /** {@code base} has no trailing slash. */
    static RawRequest of(String base, String userAgent, Request request) {
        Framing framing = request.framing();
        URI uri = URI.create(base);
        Headers headers = request.headers();
        headers = headers.get("Host") == null ? headers.plus("Host", uri.getRawAuthority()) : headers;
        headers = headers.get("User-Agent") == null ? headers.plus("User-Agent", userAgent) : headers;
        if (framing.isChunked()) {
            headers = headers.plus("Transfer-Encoding", "chunked");
        } else if (HttpSender.hasBody(request)) {
            headers = headers.plus(
                    "Content-Length",
                    Integer.toString(request.body().size() + (framing.isCutShort() ? MISSING_BYTES : 0)));
        }
        String target = (framing == Framing.ABSOLUTE_FORM ? base : uri.getRawPath()) + request.target();
        StringBuilder head = new StringBuilder(framing == Framing.LEADING_EMPTY_LINE ? "\r\n" : "")
                .append(request.method() + " " + (target.isEmpty() || target.startsWith("?") ? "/" : "") + target)
                .append(framing == Framing.HTTP_1_0 ? " HTTP/1.0\r\n" : " HTTP/1.1\r\n");
        for (Headers.Header line : headers.lines()) {
            boolean declared = request.headers().get(line.name()) != null;
            head.append(line.name())
                    .append(
                            framing != Framing.HEADER_SPACING
                                    ? ": " + line.value()
                                    : declared ? ": \t " + line.value() + " \t" : ":" + line.value())
                    .append("\r\n");
        }
        byte[] content = request.body().toArray();
        return new RawRequest(
                head.append("\r\n").toString().getBytes(UTF_8),
                framing.isChunked() ? chunks(content, framing) : content);
    }

    byte[] whole() {
        byte[] whole = Arrays.copyOf(head, head.length + body.length);
        System.arraycopy(body, 0, whole, head.length, body.length);
        return whole;
    }

    private static byte[] chunks(byte[] content, Framing framing) {
        boolean extras = framing == Framing.CHUNKED_WITH_TRAILER;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int size = Framing.chunkSize(content.length);
        for (int at = 0; at < content.length; at += size) {
            int length = Math.min(size, content.length - at);
            out.writeBytes((Integer.toHexString(length) + (extras ? ";note=1" : "") + "\r\n").getBytes(UTF_8));
            out.write(content, at, length);
            out.writeBytes("\r\n".getBytes(UTF_8));
        }
        out.writeBytes(
                (framing.isCutShort() ? "" : extras ? "0\r\nChecked: yes\r\n\r\n" : "0\r\n\r\n").getBytes(UTF_8));
        return out.toByteArray();
    }
}
