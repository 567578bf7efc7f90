package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Response;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;

/** Writes a response with the framing that its case asks for. */
// A void promise reports a failed write to the connection's handler.
@SuppressWarnings("FutureReturnValueIgnored")
final class ResponseSender {
    private static final int MISSING_BYTES = 16;

    private ResponseSender() {}

    static void send(Channel channel, Response response, boolean keepAlive, boolean headOnly) {
        HttpResponse head =
                new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(response.status()));
        response.headers().lines().forEach(line -> head.headers().add(line.name(), line.value()));
        byte[] body = headOnly ? new byte[0] : response.body().toArray();
        Framing framing = response.framing();
        if (framing.isChunked()) {
            HttpUtil.setTransferEncodingChunked(head, true);
        } else if (response.status() != 204) {
            HttpUtil.setContentLength(head, body.length + (framing.isCutShort() ? MISSING_BYTES : 0));
        }
        HttpUtil.setKeepAlive(head, keepAlive);
        channel.write(head, channel.voidPromise());
        int size = framing.isChunked() ? Framing.chunkSize(body.length) : body.length;
        for (int at = 0; at < body.length; at += size) {
            channel.write(
                    new DefaultHttpContent(Unpooled.wrappedBuffer(body, at, Math.min(size, body.length - at))),
                    channel.voidPromise());
            if (framing.isChunked()) {
                channel.flush();
            }
        }
        ChannelFuture sent = channel.writeAndFlush(
                framing.isCutShort()
                        ? new DefaultHttpContent(Unpooled.EMPTY_BUFFER)
                        : LastHttpContent.EMPTY_LAST_CONTENT);
        sent.addListener(ChannelFutureListener.FIRE_EXCEPTION_ON_FAILURE);
        if (!keepAlive) {
            sent.addListener(ChannelFutureListener.CLOSE);
        }
    }

    static void sendContinue(Channel channel) {
        channel.writeAndFlush(
                new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE), channel.voidPromise());
    }
}
