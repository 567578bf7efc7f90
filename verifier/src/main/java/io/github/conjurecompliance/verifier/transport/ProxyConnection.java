package io.github.conjurecompliance.verifier.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.Background;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** One client's connection to a {@link ReverseProxy}, and the connection to the server that belongs to it. Each direction has a thread. */
final class ProxyConnection {
    private static final Pattern STATUS_LINE = Pattern.compile("HTTP/1\\.\\d (\\d{3})(?: .*)?", Pattern.DOTALL);
    private static final String NOT_HTTP =
            "A connection did not use HTTP/1.1, or switched to another protocol. It is forwarded, but not checked.";

    /** An exchange whose response has not ended yet. */
    private final class Unfinished {
        final Consumer<RelayedExchange> receiver = proxy.listener().requestStarted();
        final Instant started = Instant.now();
        final BodyCopy requestBody = new BodyCopy(proxy.copiedBytes());
        final BodyCopy responseBody = new BodyCopy(proxy.copiedBytes());
        final Request head;
        volatile boolean requestEnded;
        volatile boolean requestCutShort;
        boolean cutShortBeforeResponse;

        @Nullable
        Response responseHead;

        Unfinished(Request head) {
            this.head = head;
        }
    }

    private final ReverseProxy proxy;
    private final Socket client;
    private final Queue<Unfinished> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicReference<@Nullable Unfinished> responding = new AtomicReference<>();
    private final Thread thread = Background.daemon("proxy", this::run);
    private volatile @Nullable Socket server;
    private volatile boolean clientLeft;
    private boolean reused;

    ProxyConnection(ReverseProxy proxy, Socket client) {
        this.proxy = proxy;
        this.client = client;
    }

    void start() {
        thread.start();
    }

    /** Waits until the deadline for a response that has started. It does not wait for the same response twice, which may be endless. */
    void awaitResponse(long deadline) {
        Unfinished current = responding.get();
        while (current != null && responding.get() == current && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(1_000_000);
        }
        responding.compareAndSet(current, null);
    }

    /** Closes both sockets. */
    void abort() {
        clientLeft = true;
        quietly(client);
        quietly(server);
    }

    void awaitEnd() throws InterruptedException {
        thread.join(1000);
    }

    private void run() {
        try (client) {
            client.setTcpNoDelay(true);
            Socket connected = connect();
            if (connected != null) {
                relay(connected);
            }
        } catch (IOException | InterruptedException e) {
            // The client has gone, or the proxy is closing.
        } finally {
            abort();
            finishUnanswered(false);
            proxy.ended(this);
        }
    }

    /** If the server cannot be reached, this tells the client why and returns null. */
    private @Nullable Socket connect() throws IOException {
        try {
            server = proxy.connect();
            return server;
        } catch (IOException e) {
            String problem = proxy.describe(e);
            proxy.listener().problem(problem);
            client.getInputStream().read();
            byte[] body = (problem + "\n").getBytes(UTF_8);
            client.getOutputStream()
                    .write(
                            ("HTTP/1.1 502 Bad Gateway\r\nContent-Type: text/plain; charset=utf-8\r\nConnection: close\r\nContent-Length: "
                                            + body.length + "\r\n\r\n")
                                    .getBytes(UTF_8));
            client.getOutputStream().write(body);
            client.shutdownOutput();
            // Closing with input unread would reset the connection, and the client could lose the response.
            client.getInputStream().transferTo(OutputStream.nullOutputStream());
            return null;
        }
    }

    private void relay(Socket connected) throws IOException, InterruptedException {
        // A server may answer and close before it has read the whole request. The client reads that answer only after
        // it has sent the rest.
        MessagePipe requests = new MessagePipe(client.getInputStream(), connected.getOutputStream(), true, () -> {});
        MessagePipe responses =
                new MessagePipe(connected.getInputStream(), client.getOutputStream(), false, proxy::deliverIfBehind);
        Thread forwarding = Background.daemon("proxy", () -> {
            try {
                forwardRequests(requests);
            } finally {
                clientLeft = true;
                requests.flush();
                quietly(requests.inputFailure() == null ? connected::shutdownOutput : connected);
            }
        });
        forwarding.start();
        forwardResponses(responses);
        IOException failure = responses.inputFailure();
        if (failure instanceof SSLException && !reused && !clientLeft) {
            // With TLS 1.3, a server rejects the client's certificate only after the handshake.
            proxy.listener().problem(proxy.describe(failure));
        }
        boolean inResponse = !waiting.isEmpty() && waiting.element().responseHead != null;
        // A server may close an idle connection at any time, even as a request is on its way.
        finishUnanswered(!clientLeft
                && !responses.outputFailed()
                && (inResponse || !(reused || failure instanceof SSLException)));
        responses.flush();
        if (failure != null && inResponse) {
            // Pass the reset on, or the client could take a body without a length for complete.
            client.setSoLinger(true, 0);
        } else if (!responses.outputFailed()) {
            client.shutdownOutput();
            proxy.deliverIfBehind();
            forwarding.join();
        }
    }

    private void forwardRequests(MessagePipe pipe) {
        Unfinished current = null;
        try {
            while (true) {
                String line = pipe.startLine();
                int space = line.indexOf(' ');
                int version = line.lastIndexOf(" HTTP/1.");
                if (space <= 0 || version <= space) {
                    throw new MessagePipe.NotHttpException();
                }
                Headers headers = pipe.headers(proxy::hostFor);
                Framing framing = MessagePipe.isChunked(headers) ? Framing.CHUNKED : Framing.WHOLE;
                current = new Unfinished(new Request(
                        line.substring(0, space), line.substring(space + 1, version), headers, Bytes.EMPTY, framing));
                waiting.add(current);
                pipe.body(headers, false, current.requestBody);
                current.requestEnded = true;
            }
        } catch (EOFException e) {
            if (current != null && !current.requestEnded) {
                current.requestCutShort = true;
            }
        } catch (MessagePipe.NotHttpException e) {
            proxy.listener().problem(NOT_HTTP);
            pipe.copyRest();
        }
    }

    private void forwardResponses(MessagePipe pipe) {
        try {
            while (true) {
                Matcher line = STATUS_LINE.matcher(pipe.startLine());
                Unfinished current = waiting.peek();
                if (!line.matches() || current == null) {
                    throw new MessagePipe.NotHttpException();
                }
                int status = Integer.parseInt(line.group(1));
                Headers headers = pipe.headers(UnaryOperator.identity());
                if (status == 101) {
                    throw new MessagePipe.NotHttpException();
                } else if (status >= 200) {
                    current.cutShortBeforeResponse = current.requestCutShort;
                    current.responseHead = new Response(
                            status,
                            headers,
                            Bytes.EMPTY,
                            MessagePipe.isChunked(headers) ? Framing.CHUNKED : Framing.WHOLE);
                    responding.set(current);
                    if (status != 204 && status != 304 && !current.head.method().equals("HEAD")) {
                        pipe.body(headers, true, current.responseBody);
                    }
                    finish(waiting.remove(), true, false);
                    reused = true;
                }
            }
        } catch (EOFException e) {
            // The caller deals with an exchange that is left unfinished.
        } catch (MessagePipe.NotHttpException e) {
            // With no request waiting, it is a server's farewell such as a 408.
            if (!waiting.isEmpty()) {
                proxy.listener().problem(NOT_HTTP);
            }
            finishUnanswered(false);
            pipe.copyRest();
        }
    }

    /** Only the first of several pipelined requests can be the server's fault. */
    private void finishUnanswered(boolean serverBrokeOff) {
        boolean first = true;
        for (Unfinished each = waiting.poll(); each != null; each = waiting.poll()) {
            finish(each, false, first && serverBrokeOff && each.requestEnded);
            first = false;
        }
    }

    private void finish(Unfinished exchange, boolean responseEnded, boolean serverBrokeOff) {
        boolean requestEnded = exchange.requestEnded;
        Request head = exchange.head;
        Response answer = exchange.responseHead;
        Bytes sent = exchange.requestBody.take(head.headers());
        Bytes received = exchange.responseBody.take(answer == null ? Headers.NONE : answer.headers());
        boolean sentKept = sent != null && requestEnded;
        boolean receivedKept = received != null && responseEnded;
        RelayedExchange relayed = new RelayedExchange(
                head.with(head.headers(), sent != null && sentKept ? sent : Bytes.EMPTY)
                        .withFraming(exchange.cutShortBeforeResponse ? Framing.CUT_SHORT : head.framing()),
                answer == null
                        ? null
                        : new Response(
                                answer.status(),
                                answer.headers(),
                                received != null && receivedKept ? received : Bytes.EMPTY,
                                answer.framing()),
                sentKept,
                receivedKept,
                serverBrokeOff,
                exchange.started,
                Duration.between(exchange.started, Instant.now()));
        proxy.finished(
                (sent == null ? 0 : sent.size()) + (received == null ? 0 : received.size()),
                () -> exchange.receiver.accept(relayed));
        responding.set(null);
    }

    private static void quietly(@Nullable Closeable closing) {
        try (closing) {
            // Closing is all that there is to do.
        } catch (IOException e) {
            // The other end has gone already.
        }
    }
}
