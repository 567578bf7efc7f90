package io.github.conjurecompliance.verifier.transport;

import static java.util.Objects.requireNonNull;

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
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Gathers each request of one connection, within the limits, and hands it to the handler. */
final class ConnectionHandler extends SimpleChannelInboundHandler<HttpObject>
        implements RequestHandler.Connection, Uploads.Upload {
    private static final String TOO_LARGE =
            "has a body larger than the limit of " + Limits.mebibytes(Limits.BODY_BYTES);

    /** HTTP/1.0 knows no chunks. */
    private record Head(Request request, boolean keepAlive, boolean takesChunks) {}

    private final Channel channel;
    private final RequestDecoder decoder;
    private final RequestHandler handler;
    private final Uploads uploads;
    private final Consumer<Error> fatal;
    private ByteArrayOutputStream body = new ByteArrayOutputStream(0);
    private @Nullable Head head;

    private boolean closing;

    /** {@code fatal} hears of an error that the server does not get over. */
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
    public void close() {
        ResponseSender.close(channel);
    }

    @Override
    public void evict() {
        reject(
                requireNonNull(head),
                "was the longest idle when uploads passed the limit of " + Limits.mebibytes(Limits.UPLOAD_BYTES),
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
            uploads.grew(this, content.content().readableBytes());
            if (part instanceof LastHttpContent) {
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
        if (cause instanceof OutOfMemoryError error) {
            fatal.accept(error);
        }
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
        boolean modern = !request.protocolVersion().equals(HttpVersion.HTTP_1_0);
        head = new Head(
                new Request(
                        sound ? request.method().name() : decoder.method(),
                        target,
                        new Headers(lines),
                        Bytes.EMPTY,
                        framing),
                modern && HttpUtil.isKeepAlive(request),
                modern);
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
        Framing framing = current.takesChunks()
                ? response.framing()
                : response.framing().isCutShort() ? Framing.CUT_SHORT : Framing.WHOLE;
        ResponseSender.send(
                channel,
                new Response(response.status(), response.headers(), response.body(), framing),
                !closing,
                current.request().method().equals("HEAD"));
    }

    private void drop() {
        uploads.ended(this);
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
