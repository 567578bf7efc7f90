package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.input.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import javax.net.ssl.X509TrustManager;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/**
 * Whose certificates a server may show. By default it is those that the JVM trusts.
 *
 * @param authorities a file of the only certificates to trust
 * @param insecure whether any certificate will do, for any host
 */
public record Trust(@Nullable Source authorities, boolean insecure) {
    public static final Trust JVM = new Trust(null, false);

    /** Throws {@link InputException} unless the file holds certificates. */
    public Trust {
        if (authorities != null && insecure) {
            throw new InputException(
                    "a certificate to trust is given, and the run is insecure too", "Keep one of the two");
        } else if (authorities != null) {
            certificates(authorities);
        }
    }

    void configure(OkHttpClient.Builder builder) {
        try {
            X509TrustManager manager = insecure ? new TrustAll() : authorities == null ? null : trusting(authorities);
            if (manager != null) {
                SSLContext context = SSLContext.getInstance("TLS");
                context.init(null, new TrustManager[] {manager}, null);
                builder.sslSocketFactory(context.getSocketFactory(), manager);
            }
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("TLS cannot be set up", e);
        }
        if (insecure) {
            builder.hostnameVerifier((host, session) -> true);
        }
    }

    /** What to do about a handshake that failed, or null for any other trouble. */
    public static @Nullable String advice(IOException trouble) {
        String insecure = "--insecure (insecure = true)";
        // The JDK has no exception type for either of these.
        String text = String.valueOf(trouble.getMessage());
        if (trouble instanceof SSLException && text.contains("plaintext")) {
            return "The server does not speak TLS on this port. Use http:// in the base URL.";
        } else if (trouble instanceof SSLException && text.contains("parse server certificates")) {
            return "Java cannot parse the server's certificate. The one that Go's witchcraft makes at each start has no"
                    + " issuer and no host name, so nothing can verify it. Give " + insecure
                    + ", or set the server's cert-file and key-file.";
        } else if (trouble instanceof SSLPeerUnverifiedException) {
            return "The certificate is not for this host. Use one of its subject alternative names in the base URL, or give "
                    + insecure + ".";
        } else if (!(trouble instanceof SSLHandshakeException)) {
            return null;
        }
        return trouble.getCause() instanceof CertificateException
                ? "The server's certificate is not trusted, or has expired. Give its authority with --ca-cert (caCert), or give "
                        + insecure + "."
                : "The TLS handshake failed. Check the port, and that the server asks for no client certificate.";
    }

    private static X509TrustManager trusting(Source file) throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (Certificate certificate : certificates(file)) {
            store.setCertificateEntry("trusted-" + store.size(), certificate);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return (X509TrustManager) factory.getTrustManagers()[0];
    }

    /** A PEM file may hold a key or comments too, and may have been saved by any editor. */
    private static List<Certificate> certificates(Source file) {
        String fix = "Give a PEM or DER file that holds the server's certificate or its authority's";
        try {
            byte[] bytes = file.content().toArray();
            boolean der = bytes.length > 1 && bytes[0] == 0x30 && bytes[1] < 0;
            List<byte[]> encoded = der
                    ? List.of(bytes)
                    : Pattern.compile("-----BEGIN CERTIFICATE-----([^-]*+)-----END")
                            .matcher(file.text())
                            .results()
                            .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
                            .toList();
            List<Certificate> certificates = new ArrayList<>();
            for (byte[] each : encoded) {
                certificates.add(
                        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(each)));
            }
            if (certificates.isEmpty()) {
                throw new InputException(file.name(), 0, "the file holds no certificate", fix);
            }
            return certificates;
        } catch (CertificateException | IllegalArgumentException e) {
            throw new InputException(
                    file.name(), 0, "a certificate in the file cannot be read (" + e.getMessage() + ")", fix);
        }
    }

    /** The JDK adds checks of its own to a trust manager that is not of this class. */
    private static final class TrustAll extends X509ExtendedTrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type) {}

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) {}

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) {}

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
