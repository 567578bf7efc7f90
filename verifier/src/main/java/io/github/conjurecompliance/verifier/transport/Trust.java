package io.github.conjurecompliance.verifier.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.input.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/**
 * Which server certificates to trust. The default is those that the JVM trusts.
 *
 * @param authorities a file of the only certificates to trust
 * @param insecure whether to accept any certificate, for any host
 * @param client what the kit presents to a server that asks for a certificate
 */
public record Trust(
        @Nullable Source authorities,
        boolean insecure,
        @Nullable ClientCertificate client) {
    public static final Trust JVM = new Trust(null, false);

    private static final String GIVE_AUTHORITY =
            "Give a PEM or DER file that contains the certificate of the server or of its authority";

    public Trust(@Nullable Source authorities, boolean insecure) {
        this(authorities, insecure, null);
    }

    /** Throws {@link InputException} unless the file contains certificates. */
    public Trust {
        if (authorities != null && insecure) {
            throw new InputException(
                    "--ca-cert (caCert) and --insecure (insecure) cannot be used together", "Keep one of the two");
        } else if (authorities != null) {
            certificates(authorities, GIVE_AUTHORITY);
        }
    }

    void configure(OkHttpClient.Builder builder) {
        try {
            if (insecure || authorities != null || client != null) {
                X509TrustManager manager = insecure ? new TrustAll() : trustManager(authorities);
                SSLContext context = SSLContext.getInstance("TLS");
                context.init(client == null ? null : new KeyManager[] {client}, new TrustManager[] {manager}, null);
                builder.sslSocketFactory(context.getSocketFactory(), manager);
            }
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("TLS cannot be set up", e);
        }
        if (insecure) {
            builder.hostnameVerifier((host, session) -> true);
        }
    }

    /** Advice for a failed handshake, or null for any other exception. */
    public static @Nullable String advice(IOException failure) {
        String insecure = "--insecure (insecure = true)";
        // The JDK has no exception type for either of these.
        String text = String.valueOf(failure.getMessage());
        if (failure instanceof SSLException && text.contains("plaintext")) {
            return "The server does not speak TLS on this port. Use http:// in the base URL.";
        } else if (failure instanceof SSLException && text.contains("parse server certificates")) {
            return "Java cannot parse the server's certificate. The one that Go's witchcraft makes at each start has no"
                    + " issuer and no host name, so nothing can verify it. Give " + insecure
                    + ", or set the server's cert-file and key-file.";
        } else if (failure instanceof SSLPeerUnverifiedException) {
            return "The certificate is not for this host. Use one of its subject alternative names in the base URL, or give "
                    + insecure + ".";
        } else if (!(failure instanceof SSLHandshakeException)) {
            return null;
        }
        return failure.getCause() instanceof CertificateException
                ? "The server's certificate is not trusted, or has expired. Give its authority with --ca-cert (caCert), or give "
                        + insecure + "."
                : "The TLS handshake failed. Check the port. If the server asks for a client certificate, give one that it accepts with --client-cert and --client-key (clientCertificate).";
    }

    /** Without a file, it trusts what the JVM trusts. */
    private static X509TrustManager trustManager(@Nullable Source file) throws GeneralSecurityException, IOException {
        KeyStore store = null;
        if (file != null) {
            store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate : certificates(file, GIVE_AUTHORITY)) {
                store.setCertificateEntry("trusted-" + store.size(), certificate);
            }
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return (X509TrustManager) factory.getTrustManagers()[0];
    }

    static Collection<? extends Certificate> certificates(Source file, String fix) {
        byte[] bytes = file.content().toArray();
        boolean der = bytes.length > 1 && bytes[0] == 0x30 && bytes[1] < 0;
        try {
            Collection<? extends Certificate> certificates = CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(der ? bytes : pemCertificates(file)));
            if (certificates.isEmpty()) {
                throw new InputException(file.name(), 0, "the file contains no certificate", fix);
            }
            return certificates;
        } catch (CertificateException e) {
            throw new InputException(
                    file.name(), 0, "a certificate in the file cannot be read (" + e.getMessage() + ")", fix);
        }
    }

    /**
     * Only the certificates of a PEM file. The JDK's parser fails on a private key, a byte-order mark, an indent, and the
     * quote marks and no-break spaces of a text that was copied from a mail or a web page.
     */
    private static byte[] pemCertificates(Source file) {
        return Pattern.compile("-----BEGIN CERTIFICATE-----([^-]*+)-----END")
                .matcher(file.text())
                .results()
                .map(block -> "-----BEGIN CERTIFICATE-----\n" + block.group(1).replaceAll("[^A-Za-z0-9+/=]", "")
                        + "\n-----END CERTIFICATE-----\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
    }
}
