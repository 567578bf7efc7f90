package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.tree.InputException;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpResponseEncoder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** The verification server, listening in this process. One thread serves all connections: judging takes microseconds. */
public final class EmbeddedServer implements AutoCloseable {
    private final Dispatcher dispatcher;
    private final AtomicLong uploads = new AtomicLong();
    private final EventLoopGroup loop;
    private final InetSocketAddress address;

    private EmbeddedServer(Dispatcher dispatcher, InetSocketAddress wanted) {
        this.dispatcher = dispatcher;
        // Netty 4.2 deprecates this class, but 4.1 lacks its successor.
        this.loop = new NioEventLoopGroup(1, new DefaultThreadFactory("conjure-compliance-server", true));
        // A pool would keep its arenas after the run.
        UnpooledByteBufAllocator allocator = new UnpooledByteBufAllocator(false, true);
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channelFactory(NioServerSocketChannel::new)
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
                                        new ConnectionHandler(channel, decoder, dispatcher, uploads));
                    }
                })
                .bind(wanted)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            close();
            throw new InputException(
                    "the server cannot listen on " + wanted.getHostString() + ":" + wanted.getPort() + " ("
                            + bound.cause() + ")",
                    "Choose another host or port");
        }
        this.address = (InetSocketAddress) bound.channel().localAddress();
    }

    /** A server for any number of runs. Port 0 takes a free one. */
    public static EmbeddedServer shared(Suite suite, String host, int port) {
        return new EmbeddedServer(new Dispatcher(suite, null), new InetSocketAddress(host, port));
    }

    /** A server on loopback for this run alone. */
    @SuppressWarnings("AddressSelection") // The base URL names this address, whichever family the JVM prefers.
    public static EmbeddedServer forRun(Suite suite, String run) {
        return new EmbeddedServer(new Dispatcher(suite, run), new InetSocketAddress("127.0.0.1", 0));
    }

    /** What a run puts after the server's address to keep apart from other runs. */
    public static String prefix(String run) {
        return Dispatcher.RUN_PREFIX + run;
    }

    public int port() {
        return address.getPort();
    }

    public Ledger ledger(String run) {
        return dispatcher.ledger(run);
    }

    /** Closes the port and every connection, and waits for the thread to end. */
    @Override
    public void close() {
        loop.shutdownGracefully(0, 5, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
