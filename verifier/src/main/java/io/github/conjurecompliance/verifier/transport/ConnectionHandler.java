package io.github.conjurecompliance.verifier.transport;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.text.Bytes;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects each request on one connection, enforces the size limits, and passes the request to the handler. */
final class ConnectionHandler extends SimpleChannelInboundHandler<HttpObject>
        implements RequestHandler.Connection, Uploads.Upload {
    private static final String TOO_LARGE =
            "has a body larger than the limit of " + Limits.mebibytes(Limits.BODY_BYTES);

    /** {@code acceptsChunks} is false for HTTP/1.0. */
    private record Head(Request request, boolean keepAlive, boolean acceptsChunks) {}

    private final Channel channel;
    private final RequestDecoder decoder;
    private final RequestHandler handler;
    private final Uploads uploads;
    private final Consumer<Error> fatal;
    private ByteArrayOutputStream body = new ByteArrayOutputStream(0);
    private @Nullable Head head;
    private @Nullable String latestTarget;
    private boolean closing;
    private boolean crashed;

    /** {@code fatal} is told of an error from which the server cannot recover. */
    ConnectionHandler(
            Channel channel, RequestDecoder decoder, RequestHandler handler, Uploads uploads, Consumer<Error> fatal) {
        this.fatal = fatal;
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
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done for a connection that does not close.
    public void close() {
        channel.close();
    }

    @Override
    public void evict() {
        reject(
                requireNonNull(head),
                "had been idle longest when uploads exceeded the limit of " + Limits.mebibytes(Limits.UPLOAD_BYTES),
                true);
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
            reject(current, (tooLong ? "exceeds a limit: " : "is not valid HTTP: ") + cause.getMessage(), tooLong);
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
            uploads.grew(this, content.content().readableBytes());
            if (part instanceof LastHttpContent) {
                finish(current);
            }
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        // Stop reading from a client that does not read its responses, so that they do not pile up in memory.
        channel.config().setAutoRead(channel.isWritable());
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        reset();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        closing = true;
        if (cause instanceof OutOfMemoryError error) {
            fatal.accept(error);
        }
        if (cause instanceof IOException || crashed) {
            close();
            return;
        }
        crashed = true;
        try {
            ResponseSender.send(channel, handler.answerCrash(latestTarget, cause), false, false);
        } catch (RuntimeException | Error e) {
            // Sending may be what failed, and the client must not be left waiting.
            close();
        }
    }

    private void start(HttpRequest request) {
        boolean parsed = request.decoderResult().isSuccess();
        String target = parsed ? request.uri() : decoder.target();
        latestTarget = target;
        if (!handler.admit(target, this)) {
            closing = true;
            close();
            return;
        }

        Framing framing = HttpUtil.isTransferEncodingChunked(request) ? Framing.CHUNKED : Framing.WHOLE;
        boolean http11 = !request.protocolVersion().equals(HttpVersion.HTTP_1_0);
        head = new Head(
                new Request(
                        parsed ? request.method().name() : decoder.method(),
                        target,
                        Headers.of(request.headers().entries()),
                        Bytes.EMPTY,
                        framing),
                http11 && HttpUtil.isKeepAlive(request),
                http11);
    }

    private void finish(Head current) {
        Request withoutBody = current.request();
        byte[] bytes;
        try {
            bytes = ContentEncoding.inflate(withoutBody.headers().get("Content-Encoding"), body.toByteArray());
        } catch (IOException e) {
            reject(current, "has a body that cannot be decoded: " + e.getMessage(), false);
            return;
        }
        if (bytes.length > Limits.BODY_BYTES) {
            reject(current, TOO_LARGE, true);
            return;
        }
        Request request = new Request(
                withoutBody.method(),
                withoutBody.target(),
                withoutBody.headers(),
                Bytes.of(bytes),
                withoutBody.framing());
        send(current, handler.answer(request), current.keepAlive());
    }

    private void reject(Head current, String problem, boolean tooLarge) {
        send(current, handler.answerMalformed(current.request(), problem, tooLarge), false);
    }

    private void send(Head current, Response response, boolean keepAlive) {
        reset();
        closing = !keepAlive || response.framing().isCutShort();
        Framing framing = current.acceptsChunks()
                ? response.framing()
                : response.framing().isCutShort() ? Framing.CUT_SHORT : Framing.WHOLE;
        ResponseSender.send(
                channel,
                new Response(response.status(), response.headers(), response.body(), framing),
                !closing,
                current.request().method().equals("HEAD"));
    }

    private void reset() {
        uploads.ended(this);
        head = null;
        body = new ByteArrayOutputStream(0);
    }
}
