package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.Background;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Forwards connections from a loopback port to one server, and reports the exchanges on them. It changes no byte, except
 * that a Host header which names the proxy names the server instead.
 */
public final class ReverseProxy implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int BACKLOG = 1024;
    private static final int BATCH_MILLIS = 5;
    private static final int BYTES_OF_HEADS = 2048;
    private static final int MAX_UNDELIVERED_BYTES = 2 << 20;
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost)(:\\d+)?");

    /** Is called on the proxy's threads. */
    public interface Listener {
        /** Returns the receiver of the finished exchange. Receivers are called one at a time. */
        Consumer<RelayedExchange> requestStarted();

        /** Some traffic could not be forwarded, or could not be followed. The same text may come many times. */
        void problem(String text);
    }

    private final HttpSender upstream;
    private final URI base;
    private final Listener listener;
    private final ServerSocket socket;
    private final Set<ProxyConnection> connections = ConcurrentHashMap.newKeySet();
    private final Queue<Runnable> finished = new ConcurrentLinkedQueue<>();
    private final AtomicLong copiedBytes = new AtomicLong();
    private final AtomicLong undeliveredBytes = new AtomicLong();
    private final Thread deliverer = Background.daemon("proxy", this::deliverUntilClosed);
    private final Thread acceptor = Background.daemon("proxy", this::accept);

    /** Takes the port, which may be 0 for a free one. Connections wait until {@link #start}. */
    public ReverseProxy(URI upstreamUri, Trust trust, @Nullable HttpProxy firstHop, int port, Listener listener) {
        this.upstream = new HttpSender(upstreamUri, false, Duration.ZERO, trust, firstHop);
        this.base = URI.create(upstream.base());
        this.listener = listener;
        try {
            this.socket = new ServerSocket(port, BACKLOG, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        } catch (IOException e) {
            throw new InputException(
                    "the proxy cannot listen on " + HOST + ":" + port + " (" + e + ")", "Choose another port");
        }
    }

    public void start() {
        deliverer.start();
        acceptor.start();
    }

    /** The base URL for clients. It has the same path as the server's. */
    public URI uri() {
        return URI.create("http://" + HOST + ":" + socket.getLocalPort() + base.getRawPath());
    }

    /** Throws {@link InputException} if the server is the proxy itself, or the TLS handshake fails. A server that is not up yet may still come. */
    public void checkUpstream() {
        if (base.getPort() == socket.getLocalPort()
                && LOOPBACK.matcher(base.getRawAuthority()).matches()) {
            throw new InputException("the proxy would forward to its own port", "Choose another port");
        }
        try {
            if (base.getScheme().equals("https")) {
                connect().close();
            }
        } catch (IOException e) {
            String advice = Trust.advice(e);
            if (advice != null) {
                throw new InputException("the proxy cannot connect to " + base, advice.replaceFirst("\\.$", ""));
            }
        }
    }

    /** Returns when every response that a client has received so far is with its receiver. */
    public void settle() {
        // A client can have all that it needs of a response just before the last chunk passes.
        long deadline = System.nanoTime() + Duration.ofSeconds(1).toNanos();
        connections.forEach(connection -> connection.awaitResponse(deadline));
        deliverAll();
    }

    /** Closes the port and every connection, and reports the exchanges that were under way. */
    @Override
    public void close() {
        try (upstream) {
            socket.close();
            LockSupport.unpark(deliverer);
            acceptor.join();
            settle();
            connections.forEach(ProxyConnection::abort);
            for (ProxyConnection connection : connections) {
                connection.awaitEnd();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            connections.forEach(ProxyConnection::abort);
            Thread.currentThread().interrupt();
        }
        deliverAll();
    }

    Listener listener() {
        return listener;
    }

    AtomicLong copiedBytes() {
        return copiedBytes;
    }

    Socket connect() throws IOException {
        Socket connected = upstream.openSocket();
        connected.setSoTimeout(0);
        return connected;
    }

    String describe(IOException failure) {
        return Texts.oneLine("The proxy cannot reach " + base + " (" + failure + "). "
                + Objects.requireNonNullElse(Trust.advice(failure), "Check that the server is running."));
    }

    /** A client that sets another Host means it. Keeping it also lets the server reject a web page that has pointed its own name at loopback. */
    String hostFor(String given) {
        return LOOPBACK.matcher(given).matches() ? base.getRawAuthority() : given;
    }

    /** {@code bytes} is the size of the bodies that the delivery keeps in memory. */
    void finished(int bytes, Runnable delivery) {
        int size = bytes + BYTES_OF_HEADS;
        undeliveredBytes.addAndGet(size);
        finished.add(() -> {
            undeliveredBytes.addAndGet(-size);
            delivery.run();
        });
        LockSupport.unpark(deliverer);
    }

    /** If the receivers fall behind, a connection's own thread helps out. That slows the traffic, so nothing piles up. */
    void deliverIfBehind() {
        if (undeliveredBytes.get() > MAX_UNDELIVERED_BYTES) {
            deliverAll();
        }
    }

    void ended(ProxyConnection connection) {
        deliverIfBehind();
        connections.remove(connection);
    }

    private synchronized void deliverAll() {
        for (Runnable delivery = finished.poll(); delivery != null; delivery = finished.poll()) {
            try {
                delivery.run();
            } catch (RuntimeException | Error e) {
                // The exception's message could quote the traffic.
                listener.problem("An exchange was not checked, because the kit failed with "
                        + e.getClass().getName()
                        + Stream.of(e.getStackTrace())
                                .limit(1)
                                .map(frame -> " at " + frame)
                                .collect(Collectors.joining())
                        + ". Please report this.");
            }
        }
    }

    /** Delivers in batches, because waking a thread for each exchange would cost as much as checking it. */
    private void deliverUntilClosed() {
        try {
            while (!socket.isClosed()) {
                LockSupport.park();
                Thread.sleep(BATCH_MILLIS);
                deliverAll();
            }
        } catch (InterruptedException e) {
            // Closing the proxy delivers the rest.
        }
    }

    private void accept() {
        while (!socket.isClosed()) {
            try {
                ProxyConnection connection = new ProxyConnection(this, socket.accept());
                connections.add(connection);
                connection.start();
            } catch (IOException e) {
                if (!socket.isClosed()) {
                    listener.problem("The proxy could not accept a connection (" + e + ").");
                    LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
                }
            }
        }
    }
}
