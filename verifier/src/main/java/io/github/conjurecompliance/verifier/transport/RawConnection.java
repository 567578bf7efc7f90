package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.text.Bytes;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.CodecException;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseDecoder;
import io.netty.handler.codec.http.HttpUtil;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A connection that can send any bytes, for requests that an HTTP library refuses. Netty parses the responses. */
final class RawConnection implements AutoCloseable {
    private final Socket socket;
    private final EmbeddedChannel decoder = new EmbeddedChannel(
            new HttpResponseDecoder(Limits.HEAD_BYTES, Limits.HEAD_BYTES, Limits.HEAD_BYTES),
            new HttpObjectAggregator(Limits.BODY_BYTES));
    private boolean ended;
    private boolean keepAlive = true;
    private boolean responseBegan;

    RawConnection(Socket socket) {
        this.socket = socket;
    }

    /** A server may respond and close before it has read everything, so a failed write is not an error. */
    void write(byte[] bytes) {
        try {
            socket.getOutputStream().write(bytes);
            socket.getOutputStream().flush();
        } catch (IOException e) {
            keepAlive = false;
        }
    }

    void endOutput() {
        try {
            socket.shutdownOutput();
        } catch (IOException | UnsupportedOperationException e) {
            keepAlive = false;
        }
    }

    /** Whether the connection can carry another request. */
    boolean isReusable() {
        return keepAlive && !ended;
    }

    /** Whether the last read received only part of a response. */
    boolean gotPartialResponse() {
        return responseBegan;
    }

    /**
     * The next response that is not a 1xx, or null if the connection closes or the timeout passes. Zero means no
     * timeout.
     */
    @Nullable
    Response read(Duration timeout) throws IOException {
        Response response = readAny(timeout);
        return response != null && response.status() < 200 ? read(timeout) : response;
    }

    @Nullable
    Response readAny(Duration timeout) throws IOException {
        byte[] buffer = new byte[1 << 14];
        FullHttpResponse message = decoder.readInbound();
        while (message == null && !ended) {
            try {
                socket.setSoTimeout((int) timeout.toMillis());
                int count = socket.getInputStream().read(buffer);
                ended = count < 0;
                responseBegan |= count > 0;
                if (ended) {
                    decoder.finish();
                } else {
                    decoder.writeInbound(Unpooled.copiedBuffer(buffer, 0, count));
                }
            } catch (SocketTimeoutException e) {
                return null;
            } catch (IOException | CodecException e) {
                ended = true;
            }
            message = decoder.readInbound();
        }
        Response response = message == null ? null : response(message);
        responseBegan &= response == null;
        return response;
    }

    /** Cancels the current read. Any thread may call this. */
    void abort() {
        try {
            socket.close();
        } catch (IOException e) {
            // The socket is not used again.
        }
    }

    @Override
    public void close() {
        abort();
        try {
            decoder.finishAndReleaseAll();
        } catch (CodecException e) {
            // Part of a response was left, and nothing is waiting for it.
        }
    }

    private @Nullable Response response(FullHttpResponse message) throws IOException {
        try {
            if (message.decoderResult().isFailure() && !ended) {
                throw new IOException(
                        "the response is not HTTP: " + message.decoderResult().cause());
            } else if (message.decoderResult().isFailure()) {
                return null;
            }
            keepAlive &= message.status().code() < 200 || HttpUtil.isKeepAlive(message);

            return new Response(
                    message.status().code(),
                    Headers.of(message.headers().entries()),
                    Bytes.of(ByteBufUtil.getBytes(message.content())),
                    Framing.WHOLE);
        } finally {
            message.release();
        }
    }
}
