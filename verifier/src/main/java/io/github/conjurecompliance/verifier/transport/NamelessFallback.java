package io.github.conjurecompliance.verifier.transport;

import java.io.IOException;
import java.security.cert.CertificateException;
import javax.net.ssl.SSLException;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * Retries when an insecure run cannot parse the server's certificate. It uses {@link NamelessCertificates} if the kit
 * owns the JVM, and a {@link TlsRelay} otherwise. Both are slow to set up, and few servers need them.
 */
public final class NamelessFallback {
    private static volatile boolean ownJvm;

    private final boolean insecure;
    private final boolean mayRelay;
    private boolean started;
    private volatile @Nullable TlsRelay relay;

    interface Connector<T> {
        T connect(HttpUrl url) throws IOException;
    }

    /** The relay connects directly and presents no certificate, so not every run {@code mayRelay}. */
    NamelessFallback(Trust trust, boolean mayRelay) {
        this.mayRelay = mayRelay;
        this.insecure = trust.insecure();
    }

    /** Declares that only the kit runs in this JVM, so that it may install a security provider. */
    public static void claimJvm() {
        ownJvm = true;
    }

    /** Calls the connector with the server's URL, or with the relay's URL if there is a relay. */
    <T> T connect(HttpUrl server, Connector<T> connector) throws IOException {
        TlsRelay via = relay;
        try {
            return connector.connect(
                    via == null
                            ? server
                            : server.newBuilder()
                                    .scheme("http")
                                    .host(TlsRelay.HOST)
                                    .port(via.port())
                                    .build());
        } catch (SSLException e) {
            // If the certificate could not be read, nothing was sent, so it is safe to retry.
            if (!insecure || started || !(ownJvm || mayRelay) || !(e.getCause() instanceof CertificateException)) {
                throw e;
            } else if (ownJvm) {
                NamelessCertificates.install();
            } else {
                relay = new TlsRelay(server.host(), server.port());
            }
            started = true;
            return connect(server, connector);
        }
    }

    /** Applies {@link #connect} to OkHttp's calls. */
    Response intercept(Interceptor.Chain chain) throws IOException {
        Request request = chain.request();
        HttpUrl server = request.url();
        return connect(server, url -> {
            Request.Builder builder = request.newBuilder().url(url);
            if (relay != null && request.header("Host") == null) {
                builder.header("Host", server.uri().getRawAuthority());
            }
            return chain.proceed(builder.build());
        });
    }

    void stop() {
        TlsRelay via = relay;
        if (via != null) {
            via.stop();
        }
    }
}
