package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.codec.http.HttpResponseEncoder;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.util.concurrent.TimeUnit;

/** Loads Netty's classes on another core while the suite is read. */
final class Warmup {
    private Warmup() {}

    @SuppressWarnings("FutureReturnValueIgnored") // The loop never ran, so there is nothing to wait for.
    static void run() {
        NioEventLoopGroup loop = new NioEventLoopGroup(1);
        new ServerBootstrap().group(loop);
        EmbeddedChannel channel = new EmbeddedChannel(new HttpRequestDecoder(), new HttpResponseEncoder());
        channel.config().setAllocator(new UnpooledByteBufAllocator(false, true));
        channel.writeInbound(Unpooled.wrappedBuffer("GET / HTTP/1.1\r\nHost: h\r\n\r\n".getBytes(UTF_8)));
        channel.writeOutbound(new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK));
        channel.finishAndReleaseAll();
        loop.shutdownGracefully(0, 0, TimeUnit.SECONDS);
    }
}
