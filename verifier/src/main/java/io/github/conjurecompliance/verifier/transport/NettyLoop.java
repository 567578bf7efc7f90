package io.github.conjurecompliance.verifier.transport;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpResponseEncoder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.nio.channels.ServerSocketChannel;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Serves HTTP on a bound socket. One thread serves all connections, because checking a request takes microseconds. */
final class NettyLoop {
    // Netty 4.2 deprecates this class, but 4.1 lacks its successor.
    private final EventLoopGroup loop =
            new NioEventLoopGroup(1, new DefaultThreadFactory("conjure-compliance-server", true));

    NettyLoop(ServerSocketChannel socket, RequestHandler handler, Consumer<Error> fatal) {
        Uploads uploads = new Uploads();
        // A pooled allocator would keep its memory after the run.
        UnpooledByteBufAllocator allocator = new UnpooledByteBufAllocator(false, true);
        new ServerBootstrap()
                .group(loop)
                .channelFactory(() -> new NioServerSocketChannel(socket))
                .option(ChannelOption.ALLOCATOR, allocator)
                .childOption(ChannelOption.ALLOCATOR, allocator)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        RequestDecoder decoder = new RequestDecoder();
                        channel.pipeline()
                                .addLast(
                                        decoder,
                                        new HttpResponseEncoder(),
                                        new ConnectionHandler(channel, decoder, handler, uploads, fatal));
                    }

                    @Override
                    @SuppressWarnings("FutureReturnValueIgnored")
                    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                        // The connection has no encoder yet, so the answer cannot be sent.
                        handler.answerCrash(null, cause);
                        context.close();
                    }
                })
                .register()
                .syncUninterruptibly();
    }

    /** Closes the socket and every connection, and waits for the thread to end. */
    void stop() {
        loop.shutdownGracefully(0, 5, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
