package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Gathers each request of one connection, within the limits, and hands it to the handler. */
final class ConnectionHandler extends SimpleChannelInboundHandler<HttpObject> implements RequestHandler.Connection {
    private static final String TOO_LARGE =
            "has a body larger than the limit of " + Limits.mebibytes(Limits.BODY_BYTES);

    private record Head(Request request, boolean keepAlive) {}

    private final Channel channel;
    private final RequestDecoder decoder;
    private final RequestHandler handler;
    private final AtomicLong uploads;
    private ByteArrayOutputStream body = new ByteArrayOutputStream(0);
    private @Nullable Head head;

    private boolean closing;

    /** {@code uploads} counts the body bytes that all of the server's connections hold. */
    ConnectionHandler(Channel channel, RequestDecoder decoder, RequestHandler handler, AtomicLong uploads) {
        this.uploads = uploads;
        this.channel = channel;
        this.decoder = decoder;
        this.handler = handler;
    }

    @Override
    public boolean isOpen() {
        return channel.isOpen();
    }

    @Override
    public void close() {
        ResponseSender.close(channel);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
        if (closing) {
            return;
        } else if (part instanceof HttpRequest request) {
            start(request);
        }
        Head current = head;
        if (current == null) {
            return;
        } else if (part.decoderResult().isFailure()) {
            Throwable cause = part.decoderResult().cause();
            boolean tooLong = cause instanceof TooLongFrameException;
            reject(current, (tooLong ? "is past a limit: " : "is not valid HTTP: ") + cause.getMessage(), tooLong);
        } else if (part instanceof HttpRequest request) {
            if (HttpUtil.getContentLength(request, 0L) > Limits.BODY_BYTES) {
                reject(current, TOO_LARGE, true);
            } else if (HttpUtil.is100ContinueExpected(request)) {
                ResponseSender.sendContinue(channel);
            }
        } else if (part instanceof HttpContent content) {
            if (body.size() + content.content().readableBytes() > Limits.BODY_BYTES) {
                reject(current, TOO_LARGE, true);
                return;
            }
            body.writeBytes(ByteBufUtil.getBytes(content.content()));
            if (uploads.addAndGet(content.content().readableBytes()) > Limits.UPLOAD_BYTES
                    && body.size() > Limits.HEAD_BYTES) {
                reject(
                        current,
                        "came while other uploads held the limit of " + Limits.mebibytes(Limits.UPLOAD_BYTES),
                        true);
            } else if (part instanceof LastHttpContent) {
                finish(current);
            }
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        // A client that sends requests and reads no answers must not pile them up here.
        channel.config().setAutoRead(channel.isWritable());
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        drop();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        closing = true;
        if (cause instanceof IOException) {
            close();
        } else {
            ResponseSender.send(channel, handler.answerCrash(cause), false, false);
        }
    }

    private void start(HttpRequest request) {
        boolean sound = request.decoderResult().isSuccess();
        String target = sound ? request.uri() : decoder.target();
        if (!handler.admit(target, this)) {
            closing = true;
            close();
            return;
        }
        List<Headers.Header> lines = new ArrayList<>();
        request.headers().forEach(line -> lines.add(new Headers.Header(line.getKey(), line.getValue())));
        Framing framing = HttpUtil.isTransferEncodingChunked(request) ? Framing.CHUNKED : Framing.WHOLE;
        head = new Head(
                new Request(
                        sound ? request.method().name() : decoder.method(),
                        target,
                        new Headers(lines),
                        Bytes.EMPTY,
                        framing),
                HttpUtil.isKeepAlive(request));
    }

    private void finish(Head current) {
        Request bare = current.request();
        byte[] bytes;
        try {
            bytes = inflate(bare.headers().get("Content-Encoding"), body.toByteArray());
        } catch (IOException e) {
            reject(current, "has a body that cannot be decoded: " + e.getMessage(), false);
            return;
        }
        if (bytes.length > Limits.BODY_BYTES) {
            reject(current, TOO_LARGE, true);
            return;
        }
        Request request = new Request(bare.method(), bare.target(), bare.headers(), Bytes.of(bytes), bare.framing());
        send(current, handler.answer(request), current.keepAlive());
    }

    private void reject(Head current, String problem, boolean tooLarge) {
        send(current, handler.answerMalformed(current.request(), problem, tooLarge), false);
    }

    private void send(Head current, Response response, boolean keepAlive) {
        drop();
        closing = !keepAlive || response.framing().isCutShort();
        ResponseSender.send(
                channel, response, !closing, current.request().method().equals("HEAD"));
    }

    private void drop() {
        uploads.addAndGet(-body.size());
        head = null;
        body = new ByteArrayOutputStream(0);
    }

    private static byte[] inflate(@Nullable String encoding, byte[] bytes) throws IOException {
        if (encoding == null || bytes.length == 0 || encoding.equalsIgnoreCase("identity")) {
            return bytes;
        } else if (!encoding.equalsIgnoreCase("gzip") && !encoding.equalsIgnoreCase("deflate")) {
            throw new IOException("the Content-Encoding " + Texts.quote(encoding) + " is neither gzip nor deflate");
        }
        InputStream packed = new ByteArrayInputStream(bytes);
        try (InputStream in =
                encoding.equalsIgnoreCase("gzip") ? new GZIPInputStream(packed) : new InflaterInputStream(packed)) {
            return in.readNBytes(Limits.BODY_BYTES + 1);
        }
    }
}
