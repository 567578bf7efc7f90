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
 * Listens on a port. Netty starts on another thread while the client is being created, and an early request waits in
 * the socket's backlog.
 */
public final class HttpListener implements AutoCloseable {
    private static final int BACKLOG = 1024;

    private final BlockingQueue<Error> fatal = new ArrayBlockingQueue<>(1);
    private final int port;
    private final Background<NettyLoop> loop;

    /** Port 0 picks a free port. */
    public HttpListener(InetSocketAddress address, RequestHandler handler) {
        ServerSocketChannel socket = bind(address);
        this.port = socket.socket().getLocalPort();
        this.loop = new Background<>("start", () -> {
            try {
                return new NettyLoop(socket, handler, fatal::offer);
            } catch (RuntimeException | Error e) {
                // Otherwise a client would wait for ever on a port that nothing serves.
                closeAfterFailure(socket, e);
                throw e;
            }
        });
    }

    /** Waits for the server to start, and throws the exception if it could not. */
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
            closeAfterFailure(socket, mistake);
            throw mistake;
        }
    }

    private static void closeAfterFailure(@Nullable ServerSocketChannel socket, Throwable failure) {
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
    }
}
