package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.verifier.input.Background;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.tree.InputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.UnresolvedAddressException;
import org.jspecify.annotations.Nullable;

/**
 * The verification server, listening in this process. The port is open at once, and Netty starts behind it while the
 * client under test is being made; a request that comes early waits in the socket's backlog.
 */
public final class EmbeddedServer implements AutoCloseable {
    /** The server answers paths that start with this itself. */
    public static final String CONTROL_PATH = Control.PATH;

    private static final int BACKLOG = 1024;

    private final Dispatcher dispatcher;
    private final int port;
    private final Background<NettyLoop> loop;

    private EmbeddedServer(Dispatcher dispatcher, InetSocketAddress address) {
        ServerSocketChannel socket = bind(address);
        this.dispatcher = dispatcher;
        this.port = socket.socket().getLocalPort();
        this.loop = Background.start("start", () -> {
            try {
                return new NettyLoop(socket, dispatcher);
            } catch (RuntimeException | Error e) {
                // Otherwise a client would wait for ever on a port that nothing serves.
                abandon(socket, e);
                throw e;
            }
        });
    }

    /** A server for any number of runs, which is ready when this returns. Port 0 takes a free one. */
    public static EmbeddedServer shared(Suite suite, String host, int port) {
        EmbeddedServer server = new EmbeddedServer(new Dispatcher(suite, null), new InetSocketAddress(host, port));
        server.awaitReady();
        return server;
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

    /** Throws whatever kept the server from starting, such as a clash of Netty versions. */
    public void awaitReady() {
        loop.get();
    }

    public int port() {
        return port;
    }

    public Ledger ledger(String run) {
        return dispatcher.ledger(run);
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
            InputException refusal = new InputException(
                    "the server cannot listen on " + address.getHostString() + ":" + address.getPort() + " (" + e + ")",
                    "Choose another host or port");
            abandon(socket, refusal);
            throw refusal;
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
