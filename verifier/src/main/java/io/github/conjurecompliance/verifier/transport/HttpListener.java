package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.Background;
import io.github.conjurecompliance.wire.input.InputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.UnresolvedAddressException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * An open port. Netty starts behind it on another thread, while the client is being made; a request that comes
 * early waits in the socket's backlog.
 */
public final class HttpListener implements AutoCloseable {
    private static final int BACKLOG = 1024;
    private static final int FIRST_JDK_TO_WARN_OF_UNSAFE = 24;

    private final BlockingQueue<Error> fatal = new ArrayBlockingQueue<>(1);
    private final int port;
    private final Background<NettyLoop> loop;

    // Netty reads these once for the whole JVM, and neither changes what goes over the wire.
    static {
        // It would otherwise search the network interfaces for its channel ids, and warn if none suits.
        System.getProperties().putIfAbsent("io.netty.machineId", "02:00:00:00:00:01");
        if (Runtime.version().feature() >= FIRST_JDK_TO_WARN_OF_UNSAFE) {
            System.getProperties().putIfAbsent("io.netty.noUnsafe", "true");
        }
    }

    /** Port 0 takes a free one. */
    public HttpListener(InetSocketAddress address, RequestHandler handler) {
        ServerSocketChannel socket = bind(address);
        this.port = socket.socket().getLocalPort();
        this.loop = new Background<>("start", () -> {
            try {
                return new NettyLoop(socket, handler, fatal::offer);
            } catch (RuntimeException | Error e) {
                // Otherwise a client would wait for ever on a port that nothing serves.
                abandon(socket, e);
                throw e;
            }
        });
    }

    /** Throws whatever kept the server from starting, such as a clash of Netty versions. */
    public void awaitReady() {
        loop.get();
    }

    /** Waits until the server runs out of memory, after which it may stay up and never answer. */
    public Error awaitFatalError() throws InterruptedException {
        return fatal.take();
    }

    public int port() {
        return port;
    }

    /** Closes the port and every connection, and waits for the thread to end. */
    @Override
    public void close() {
        loop.get().stop();
    }

    private static ServerSocketChannel bind(InetSocketAddress address) {
        ServerSocketChannel socket = null;
        try {
            socket = ServerSocketChannel.open();
            return socket.bind(address, BACKLOG);
        } catch (IOException | UnresolvedAddressException e) {
            InputException mistake = new InputException(
                    "the server cannot listen on " + address.getHostString() + ":" + address.getPort() + " (" + e + ")",
                    "Choose another host or port");
            abandon(socket, mistake);
            throw mistake;
        }
    }

    private static void abandon(@Nullable ServerSocketChannel socket, Throwable why) {
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException e) {
            why.addSuppressed(e);
        }
    }
}
