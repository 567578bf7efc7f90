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
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A connection that takes any bytes, for what an HTTP library will not send. Netty reads the responses. */
final class RawConnection implements AutoCloseable {
    private final Socket socket;
    private final EmbeddedChannel decoder = new EmbeddedChannel(
            new HttpResponseDecoder(Limits.HEAD_BYTES, Limits.HEAD_BYTES, Limits.HEAD_BYTES),
            new HttpObjectAggregator(Limits.BODY_BYTES));
    private boolean ended;
    private boolean kept = true;

    RawConnection(Socket socket) {
        this.socket = socket;
    }

    /** A server may answer and close before it has read it all, so a failure shows only when its answer is read. */
    void write(byte[] bytes) {
        try {
            socket.getOutputStream().write(bytes);
            socket.getOutputStream().flush();
        } catch (IOException e) {
            kept = false;
        }
    }

    void endOutput() {
        try {
            socket.shutdownOutput();
        } catch (IOException | UnsupportedOperationException e) {
            kept = false;
        }
    }

    /** Whether the server has said nothing of closing the connection. */
    boolean isKept() {
        return kept && !ended;
    }

    /** The next response that is no 1xx. Null if the connection ends first, or nothing comes in time. Zero is no limit. */
    @Nullable
    Response read(Duration patience) throws IOException {
        Response response = readAny(patience);
        return response != null && response.status() < 200 ? read(patience) : response;
    }

    @Nullable
    Response readAny(Duration patience) throws IOException {
        byte[] buffer = new byte[1 << 14];
        FullHttpResponse message = decoder.readInbound();
        while (message == null && !ended) {
            try {
                socket.setSoTimeout((int) patience.toMillis());
                int count = socket.getInputStream().read(buffer);
                ended = count < 0;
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
        return message == null ? null : response(message);
    }

    /** Ends a read under way, from any thread. */
    void abort() {
        try {
            socket.close();
        } catch (IOException e) {
            // It is of no more use either way.
        }
    }

    @Override
    public void close() {
        abort();
        try {
            decoder.finishAndReleaseAll();
        } catch (CodecException e) {
            // Half a response was left, and nobody is waiting for it.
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
            kept &= message.status().code() < 200 || HttpUtil.isKeepAlive(message);
            List<Headers.Header> lines = new ArrayList<>();
            message.headers().forEach(line -> lines.add(new Headers.Header(line.getKey(), line.getValue())));
            return new Response(
                    message.status().code(),
                    new Headers(lines),
                    Bytes.of(ByteBufUtil.getBytes(message.content())),
                    Framing.WHOLE);
        } finally {
            message.release();
        }
    }
}
