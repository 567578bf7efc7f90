package io.github.conjurecompliance.verifier.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.input.InputException;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** The HTTP proxy through which a server is reached. */
public final class HttpProxy {
    private static final String AUTHORIZATION = "Proxy-Authorization";
    private static final Pattern LOOPBACK =
            Pattern.compile("(.*\\.)?localhost\\.?|127(\\.\\d+){1,3}|0\\.0\\.0\\.0|::1?");
    private static final Pattern WITH_PORT = Pattern.compile("(\\[.*]|[^:]*):(\\d+)");

    private final HttpUrl url;
    private final String setting;

    /** The proxy will not pass bytes through unchanged, so a request that is not ordinary HTTP cannot reach the server. */
    public static final class NoTunnelException extends IOException {
        private static final long serialVersionUID = 1;

        NoTunnelException(String statusLine) {
            super(statusLine);
        }
    }

    private HttpProxy(HttpUrl url, String setting) {
        this.url = url;
        this.setting = setting;
    }

    /** The JVM's properties decide first, and then the environment. Null for a direct connection. */
    public static @Nullable HttpProxy of(URI baseUri, Map<String, String> environment) {
        HttpUrl server = HttpUrl.get(
                HttpSender.baseUrl("the base URL", baseUri.toString()).toString());
        if (LOOPBACK.matcher(server.host()).matches()) {
            return null;
        }
        Proxy jvm = Stream.ofNullable(ProxySelector.getDefault())
                .flatMap(selector -> selector.select(server.uri()).stream())
                .findFirst()
                .orElse(Proxy.NO_PROXY);
        if (jvm.type() == Proxy.Type.HTTP && jvm.address() instanceof InetSocketAddress address) {
            return new HttpProxy(
                    new HttpUrl.Builder()
                            .scheme("http")
                            .host(address.getHostString())
                            .port(address.getPort())
                            .build(),
                    "the JVM's " + server.scheme() + ".proxyHost");
        }
        String variable = name(server.scheme() + "_proxy", environment);
        String text = environment.getOrDefault(variable, "").strip();
        String exceptions = environment.getOrDefault(name("no_proxy", environment), "");
        if (text.isEmpty() || Stream.of(exceptions.split("[,\\s]+", -1)).anyMatch(entry -> covers(entry, server))) {
            return null;
        }
        HttpUrl url = HttpUrl.parse(text.contains("://") ? text : "http://" + text);
        if (url == null || url.isHttps()) {
            throw new InputException(
                    "the variable " + variable + " is not the URL of a plain HTTP proxy",
                    "Set it to one like http://proxy.example.com:3128, or add " + server.host() + " to NO_PROXY");
        }
        return new HttpProxy(url, variable);
    }

    /** The lower-case variable wins, as it does for curl. */
    private static String name(String lower, Map<String, String> environment) {
        return environment.getOrDefault(lower, "").isBlank() ? lower.toUpperCase(Locale.ROOT) : lower;
    }

    /** An entry of NO_PROXY is {@code *}, a domain, an address or a range of addresses, and may have a port. */
    private static boolean covers(String entry, HttpUrl server) {
        Matcher withPort = WITH_PORT.matcher(entry);
        if (withPort.matches()) {
            return withPort.group(2).equals(Integer.toString(server.port())) && covers(withPort.group(1), server);
        }
        String name = entry.toLowerCase(Locale.ROOT).replaceAll("^\\*?\\.|[\\[\\]]|\\.$", "");
        String[] range = name.split("/(?=\\d{1,3}$)", -1);
        byte[] network = NetUtil.createByteArrayFromIpAddressString(range[0]);
        byte[] address = NetUtil.createByteArrayFromIpAddressString(server.host());
        if (network != null && address != null) {
            int free = range.length == 1 ? 0 : Math.max(0, 8 * network.length - Integer.parseInt(range[1]));
            return network.length == address.length
                    && new BigInteger(1, network)
                                    .xor(new BigInteger(1, address))
                                    .bitLength()
                            <= free;
        }
        return name.equals("*") || (address == null && !name.isEmpty() && ("." + server.host()).endsWith("." + name));
    }

    /** The proxy's password, as it was given and as it is sent. */
    public List<String> secrets() {
        String credentials = credentials();
        return credentials == null ? List.of() : List.of(url.password(), credentials.substring("Basic ".length()));
    }

    void configure(OkHttpClient.Builder builder) {
        builder.proxy(new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(url.host(), url.port())));
        String credentials = credentials();
        if (credentials != null) {
            // OkHttp asks this before it opens a tunnel. Inside the tunnel, the header would go to the server.
            builder.proxyAuthenticator((route, response) -> response.request().header(AUTHORIZATION) != null
                    ? null
                    : response.request()
                            .newBuilder()
                            .header(AUTHORIZATION, credentials)
                            .build());
            builder.addInterceptor(chain -> chain.proceed(
                    chain.request().isHttps()
                            ? chain.request()
                            : chain.request()
                                    .newBuilder()
                                    .header(AUTHORIZATION, credentials)
                                    .build()));
        }
    }

    HttpUrl url() {
        return url;
    }

    /** Asks the proxy, to which the socket is connected, to pass all further bytes to the server. */
    void openTunnel(Socket socket, HttpUrl server) throws IOException {
        String authority = NetUtil.toSocketAddressString(server.host(), server.port());
        String credentials = credentials();
        socket.getOutputStream()
                .write(("CONNECT " + authority + " HTTP/1.1\r\nHost: " + authority + "\r\n"
                                + (credentials == null ? "" : AUTHORIZATION + ": " + credentials + "\r\n") + "\r\n")
                        .getBytes(UTF_8));
        socket.setSoTimeout((int) Limits.CASE_TIME.toMillis());
        // It is read byte by byte, because whatever follows the head is the server's.
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", Math.max(0, head.length() - 4)) < 0 && head.length() < Limits.HEAD_BYTES) {
            int next = socket.getInputStream().read();
            if (next < 0) {
                break;
            }
            head.append((char) next);
        }
        String status = head.toString().lines().findFirst().orElse("no response");
        if (!status.matches("HTTP/1\\.[01] 2\\d\\d.*")) {
            throw new NoTunnelException(status);
        }
    }

    private @Nullable String credentials() {
        return url.username().isEmpty() ? null : Credentials.basic(url.username(), url.password(), UTF_8);
    }

    @Override
    public String toString() {
        return "the proxy " + url.host() + ":" + url.port() + " (from " + setting + ")";
    }
}
