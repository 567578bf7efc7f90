package io.github.conjurecompliance.verifier.transport;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.files.KitVersion;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSocket;
import jdk.net.ExtendedSocketOptions;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.RequestBody;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** Sends a request exactly once and as it is written: no retry, redirect or compression. */
public final class HttpSender implements AutoCloseable {
    static final String RETRY_AFTER = "Retry-After";
    // The request targets that OkHttp sends unchanged.
    private static final Pattern UNCHANGED_TARGET = Pattern.compile(
            "(?i)(?![^?]*/(\\.|%2e){1,2}($|[/?]))(/[!-~&&[^\"<>^`{}|\\\\?#]]*)?(\\?[!-~&&[^\"'<>#]]*)?");
    private static final String HIDDEN_RETRY_AFTER = "Conjure-Compliance-Retry-After";
    /** The largest size of the TLS alerts that a server sends when it closes an idle connection. */
    private static final int CLOSING_ALERT_BYTES = 96;

    private final String base;
    private final OkHttpClient client;
    private final String userAgent = "conjure-compliance/" + KitVersion.get().replace("-SNAPSHOT", "");
    private final NamelessFallback nameless;
    private final @Nullable HttpProxy proxy;
    private final CountingSockets sockets = new CountingSockets();
    private volatile okhttp3.@Nullable Call current;

    public HttpSender(URI baseUri, boolean retry, Duration timeout) {
        this(baseUri, retry, timeout, Trust.JVM, null);
    }

    /**
     * If {@code timeout} is zero, only {@link #cancel} ends a call, so that the server can be paused in a debugger.
     * With {@code retry}, OkHttp sends a request again if its connection fails.
     */
    public HttpSender(URI baseUri, boolean retry, Duration timeout, Trust trust, @Nullable HttpProxy proxy) {
        this.proxy = proxy;
        this.nameless = new NamelessFallback(trust, proxy == null && trust.client() == null);
        HttpUrl url = HttpUrl.get(baseUrl("the base URL", baseUri.toString()).toString());
        this.base =
                url.newBuilder().username("").password("").build().toString().replaceAll("/+$", "");
        OkHttpClient.Builder builder = new OkHttpClient.Builder()
                .proxy(Proxy.NO_PROXY)
                .socketFactory(sockets)
                .protocols(List.of(Protocol.HTTP_1_1))
                .retryOnConnectionFailure(retry)
                .followRedirects(false)
                .followSslRedirects(false)
                .connectTimeout(timeout)
                .readTimeout(timeout)
                .writeTimeout(timeout)
                .connectionPool(new ConnectionPool(2, 1, TimeUnit.MINUTES))
                // OkHttp repeats a request after a 503 with this header, whatever its settings.
                .addNetworkInterceptor(chain -> {
                    // Without this, the first request over TLS is delayed by about 40 ms after the handshake.
                    requireNonNull(chain.connection()).socket().setTcpNoDelay(true);
                    okhttp3.Response response = readHead(chain);
                    acknowledge(requireNonNull(chain.connection()).socket());
                    String wait = response.header(RETRY_AFTER);
                    return wait == null
                            ? response
                            : response.newBuilder()
                                    .removeHeader(RETRY_AFTER)
                                    .header(HIDDEN_RETRY_AFTER, wait)
                                    .build();
                });
        if (proxy != null) {
            proxy.configure(builder);
        }
        if (!url.isHttps()) {
            // Setting up TLS is slow, so skip it for plain HTTP.
            builder.connectionSpecs(List.of(ConnectionSpec.CLEARTEXT));
        } else {
            trust.configure(builder.addInterceptor(nameless::intercept));
        }
        this.client = builder.build();
    }

    /** Parses a base URL, or throws {@link InputException}. {@code what} names the setting, for the message. */
    public static URI baseUrl(String what, String text) {
        try {
            URI uri = new URI(text);
            if (HttpUrl.parse(text) != null
                    && uri.getRawAuthority() != null
                    && uri.getRawQuery() == null
                    && uri.getRawFragment() == null) {
                return uri;
            }
        } catch (URISyntaxException e) {
            // Rejected below, like any other unsuitable URL.
        }
        throw new InputException(
                what + " is " + Texts.quote(text.replaceAll("^(\\w+://)?.*@", "$1***@")),
                "Give one like http://127.0.0.1:8080/api, with no query");
    }

    /** The base URL without a trailing slash, and without the user name and password, which are never sent. */
    public String base() {
        return base;
    }

    /** Whether OkHttp sends the request as it is written. */
    public static boolean canSend(Request request) {
        return (request.framing() == Framing.WHOLE || request.framing() == Framing.CHUNKED)
                && UNCHANGED_TARGET.matcher(request.target()).matches()
                && (request.body().isEmpty()
                        || !(request.method().equals("GET") || request.method().equals("HEAD")));
    }

    /** Opens a new raw connection that trusts the same certificates as this sender. */
    RawConnection connect() throws IOException {
        return new RawConnection(openSocket());
    }

    /** Connects to the server, and completes the handshake if it has TLS. */
    Socket openSocket() throws IOException {
        return nameless.connect(HttpUrl.get(base + "/"), this::connect);
    }

    private Socket connect(HttpUrl url) throws IOException {
        HttpUrl firstHop = proxy == null ? url : proxy.url();
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            // Try each address as OkHttp does, because the server may listen on only one address of a name like
            // localhost.
            for (Iterator<InetAddress> addresses =
                            client.dns().lookup(firstHop.host()).iterator();
                    !socket.isConnected(); ) {
                try {
                    socket.connect(new InetSocketAddress(addresses.next(), firstHop.port()), (int)
                            Limits.CASE_TIME.toMillis());
                } catch (ConnectException e) {
                    if (!addresses.hasNext()) {
                        throw e;
                    }
                    socket = new Socket(Proxy.NO_PROXY);
                }
            }
            socket.setTcpNoDelay(true);
            if (proxy != null) {
                proxy.openTunnel(socket, url);
            }
            if (url.isHttps()) {
                SSLSocket secure =
                        (SSLSocket) client.sslSocketFactory().createSocket(socket, url.host(), url.port(), true);
                secure.setSoTimeout((int) Limits.CASE_TIME.toMillis());
                secure.startHandshake();
                if (!client.hostnameVerifier().verify(url.host(), secure.getSession())) {
                    throw new SSLPeerUnverifiedException("Hostname " + url.host() + " not verified");
                }
                socket = secure;
            }
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    String userAgent() {
        return userAgent;
    }

    static boolean hasBody(Request request) {
        return !request.body().isEmpty()
                || request.method().equals("POST")
                || request.method().equals("PUT")
                || request.method().equals("PATCH");
    }

    public Response send(Request request, int maxBodyBytes) throws IOException {
        return send(request, IncomingBody.whole(maxBodyBytes), Duration.ZERO);
    }

    /** A server that writes the head and the body separately waits for an acknowledgement, which Linux delays by 40 ms. */
    private static void acknowledge(Socket socket) {
        try {
            socket.setOption(ExtendedSocketOptions.TCP_QUICKACK, true);
        } catch (IOException | UnsupportedOperationException e) {
            // Only Linux has the option, and it only saves time.
        }
    }

    boolean isConnected() {
        return client.connectionPool().connectionCount() > 0;
    }

    private okhttp3.Response readHead(Interceptor.Chain chain) throws IOException {
        long before = sockets.received();
        try {
            return chain.proceed(chain.request());
        } catch (IOException e) {
            boolean began = sockets.received() - before > (chain.request().isHttps() ? CLOSING_ALERT_BYTES : 0);
            throw began ? new BrokenOffException(null, e) : e;
        }
    }

    /** {@code limit} is the time allowed for the whole call. Zero means no limit. */
    Response send(Request request, IncomingBody.Reader reader, Duration limit) throws IOException {
        okhttp3.Request.Builder builder = new okhttp3.Request.Builder()
                .url(base + request.target())
                .method(request.method(), hasBody(request) ? new Body(request) : null);
        request.headers().lines().forEach(line -> builder.addHeader(line.name(), line.value()));
        if (request.headers().get("User-Agent") == null) {
            builder.header("User-Agent", userAgent);
        }
        if (request.headers().get("Accept-Encoding") == null) {
            builder.header("Accept-Encoding", "identity");
        }
        okhttp3.Call call = client.newCall(builder.build());
        call.timeout().timeout(limit.toMillis(), TimeUnit.MILLISECONDS);
        current = call;
        try (okhttp3.Response response = call.execute()) {
            List<Headers.Header> lines = new ArrayList<>();
            for (int i = 0; i < response.headers().size(); i++) {
                String name = response.headers().name(i);
                lines.add(new Headers.Header(
                        name.equals(HIDDEN_RETRY_AFTER) ? RETRY_AFTER : name,
                        response.headers().value(i)));
            }
            Response head = new Response(response.code(), new Headers(lines), Bytes.EMPTY, Framing.WHOLE);
            IncomingBody body = new IncomingBody(requireNonNull(response.body()));
            try {
                return new Response(head.status(), head.headers(), reader.read(head, body), Framing.WHOLE);
            } catch (IncomingBody.TooLargeException e) {
                throw e;
            } catch (IOException | IllegalArgumentException e) {
                throw new BrokenOffException(
                        new Response(head.status(), head.headers(), body.received(), Framing.CUT_SHORT),
                        e instanceof IOException cause ? cause : new IOException(e));
            }
        } catch (IllegalArgumentException | IllegalStateException e) {
            // OkHttp throws these for some malformed responses.
            throw new IOException(e);
        }
    }

    /** Cancels the current call. */
    public void cancel() {
        okhttp3.Call call = current;
        if (call != null) {
            call.cancel();
        }
    }

    /** Closes the connections. A later call makes a new one. */
    void disconnect() {
        client.connectionPool().evictAll();
    }

    @Override
    public void close() {
        disconnect();
        nameless.stop();
    }

    private static final class Body extends RequestBody {
        private final Request request;

        Body(Request request) {
            this.request = request;
        }

        /** Null, so that OkHttp sends the case's Content-Type header unchanged. */
        @Override
        public @Nullable MediaType contentType() {
            return null;
        }

        @Override
        public long contentLength() {
            return request.framing().isChunked() ? -1 : request.body().size();
        }

        @Override
        public void writeTo(BufferedSink sink) throws IOException {
            byte[] bytes = request.body().toArray();
            int size = request.framing().isChunked() ? Framing.chunkSize(bytes.length) : bytes.length;
            for (int at = 0; at < bytes.length; at += size) {
                sink.write(bytes, at, Math.min(size, bytes.length - at)).emit();
            }
        }
    }
}
