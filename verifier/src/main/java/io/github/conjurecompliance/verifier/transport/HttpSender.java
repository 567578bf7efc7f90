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
import java.net.SocketOption;
import java.net.URI;
import java.net.URISyntaxException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSocket;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.RequestBody;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** Sends a request exactly once and as it is written: no retry, redirect, proxy or compression. */
public final class HttpSender implements AutoCloseable {
    static final String RETRY_AFTER = "Retry-After";
    // What OkHttp leaves as it is.
    private static final Pattern SENDABLE = Pattern.compile(
            "(?i)(?![^?]*/(\\.|%2e){1,2}($|[/?]))(/[!-~&&[^\"<>^`{}|\\\\?#]]*)?(\\?[!-~&&[^\"'<>#]]*)?");
    private static final String HIDDEN = "Conjure-Compliance-Retry-After";

    private final String base;
    private final OkHttpClient client;
    private final String userAgent = "conjure-compliance/" + KitVersion.get().replace("-SNAPSHOT", "");
    private final boolean insecure;
    private volatile okhttp3.@Nullable Call current;
    private boolean nameless;

    /** A response that is larger than the kit reads. */
    public static final class TooLargeException extends IOException {
        private static final long serialVersionUID = 1;

        TooLargeException(int limit) {
            super("the body is larger than the limit of " + Limits.mebibytes(limit));
        }
    }

    public HttpSender(URI baseUri, boolean retry, Duration timeout) {
        this(baseUri, retry, timeout, Trust.JVM);
    }

    /**
     * With no {@code timeout}, only {@link #cancel} ends a call, so that a debugger can hold the server. With {@code
     * retry}, OkHttp sends a request again where its connection fails.
     */
    public HttpSender(URI baseUri, boolean retry, Duration timeout, Trust trust) {
        this.insecure = trust.insecure();
        HttpUrl url = HttpUrl.get(baseUrl("the base URL", baseUri.toString()).toString());
        this.base =
                url.newBuilder().username("").password("").build().toString().replaceAll("/+$", "");
        OkHttpClient.Builder builder = new OkHttpClient.Builder()
                .proxy(Proxy.NO_PROXY)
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
                    // Otherwise the first request over TLS waits some 40 ms behind the end of the handshake.
                    requireNonNull(chain.connection()).socket().setTcpNoDelay(true);
                    okhttp3.Response response = chain.proceed(chain.request());
                    acknowledge(requireNonNull(chain.connection()).socket());
                    String wait = response.header(RETRY_AFTER);
                    return wait == null
                            ? response
                            : response.newBuilder()
                                    .removeHeader(RETRY_AFTER)
                                    .header(HIDDEN, wait)
                                    .build();
                });
        if (!url.isHttps()) {
            // Setting up TLS takes a good part of a second.
            builder.connectionSpecs(List.of(ConnectionSpec.CLEARTEXT));
        } else {
            trust.configure(builder);
        }
        this.client = builder.build();
    }

    /** Throws {@link InputException} unless endpoints' paths can be appended to the text. {@code what} gave it. */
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
            // Rejected below, as a URL of another kind is.
        }
        throw new InputException(
                what + " is " + Texts.quote(text.replaceAll("^(\\w+://)?.*@", "$1***@")),
                "Give one like http://127.0.0.1:8080/api, with no query");
    }

    /** The base URL, with no trailing slash. A user and a password in it are never sent, and are left out. */
    public String base() {
        return base;
    }

    /** Whether OkHttp sends the request as it is written. */
    public static boolean canSend(Request request) {
        return (request.framing() == Framing.WHOLE || request.framing() == Framing.CHUNKED)
                && SENDABLE.matcher(request.target()).matches()
                && (request.body().isEmpty()
                        || !(request.method().equals("GET") || request.method().equals("HEAD")));
    }

    /** A connection of its own, with this sender's trust. */
    RawConnection connect() throws IOException {
        HttpUrl url = HttpUrl.get(base + "/");
        Socket socket = new Socket(Proxy.NO_PROXY);
        NamelessCertificates allowed = insecure ? NamelessCertificates.allow() : null;
        try {
            // As OkHttp does, since a name such as localhost can have an address that nothing listens on.
            for (Iterator<InetAddress> addresses =
                            client.dns().lookup(url.host()).iterator();
                    !socket.isConnected(); ) {
                try {
                    socket.connect(
                            new InetSocketAddress(addresses.next(), url.port()), (int) Limits.CASE_TIME.toMillis());
                } catch (ConnectException e) {
                    if (!addresses.hasNext()) {
                        throw e;
                    }
                    socket = new Socket(Proxy.NO_PROXY);
                }
            }
            socket.setTcpNoDelay(true);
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
            return new RawConnection(socket);
        } catch (IOException e) {
            socket.close();
            throw e;
        } finally {
            if (allowed != null) {
                allowed.end();
            }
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
        return send(request, maxBodyBytes, Duration.ZERO);
    }

    /** {@code limit} is for the whole call, and zero is none. */
    Response send(Request request, int maxBodyBytes, Duration limit) throws IOException {
        NamelessCertificates allowed = nameless ? NamelessCertificates.allow() : null;
        try {
            return exchange(request, maxBodyBytes, limit);
        } catch (SSLException e) {
            // Nothing has been sent where the certificate could not be read. Few servers need the JVM-wide provider.
            if (!insecure || nameless || !(e.getCause() instanceof CertificateException)) {
                throw e;
            }
            nameless = true;
            return send(request, maxBodyBytes, limit);
        } finally {
            if (allowed != null) {
                allowed.end();
            }
        }
    }

    /**
     * A server that writes its head and its body apart waits for the head to be acknowledged, which on a connection in use
     * takes Linux 40 ms. The option is found by name, since a trimmed runtime lacks its class.
     */
    @SuppressWarnings("unchecked")
    private static void acknowledge(Socket socket) {
        try {
            for (SocketOption<?> option : socket.supportedOptions()) {
                if (option.name().equals("TCP_QUICKACK")) {
                    socket.setOption((SocketOption<Boolean>) option, true);
                }
            }
        } catch (IOException | UnsupportedOperationException e) {
            // It would only have saved time.
        }
    }

    boolean isConnected() {
        return client.connectionPool().connectionCount() > 0;
    }

    private Response exchange(Request request, int maxBodyBytes, Duration limit) throws IOException {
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
            byte[] body = requireNonNull(response.body()).byteStream().readNBytes(maxBodyBytes + 1);
            if (body.length > maxBodyBytes) {
                throw new TooLargeException(maxBodyBytes);
            }
            List<Headers.Header> lines = new ArrayList<>();
            for (int i = 0; i < response.headers().size(); i++) {
                String name = response.headers().name(i);
                lines.add(new Headers.Header(
                        name.equals(HIDDEN) ? RETRY_AFTER : name,
                        response.headers().value(i)));
            }
            return new Response(response.code(), new Headers(lines), Bytes.of(body), Framing.WHOLE);
        } catch (IllegalArgumentException | IllegalStateException e) {
            // How OkHttp reports some malformed responses.
            throw new IOException(e);
        }
    }

    /** Ends the call under way. */
    public void cancel() {
        okhttp3.Call call = current;
        if (call != null) {
            call.cancel();
        }
    }

    /** Closes the connections. A later call makes a new one. */
    @Override
    public void close() {
        client.connectionPool().evictAll();
    }

    private static final class Body extends RequestBody {
        private final Request request;

        Body(Request request) {
            this.request = request;
        }

        /** The header is sent as the case spells it. */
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
