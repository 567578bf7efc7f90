package com.example.compliance;

import com.palantir.conjure.java.api.config.service.UserAgent;
import com.palantir.conjure.java.client.config.ClientConfiguration;
import com.palantir.conjure.java.client.config.ClientConfigurations;
import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Where the clients call, and how. */
public final class ClientSettings {
    public static final UserAgent AGENT = UserAgent.of(UserAgent.Agent.of("example", "1.0.0"));

    private ClientSettings() {}

    public static ClientConfiguration of(URI baseUri) {
        try {
            // TLS settings are required even for plain HTTP. An empty trust store is the quickest to load.
            KeyStore nobody = KeyStore.getInstance(KeyStore.getDefaultType());
            nobody.load(null, null);
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(nobody);
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(null, trust.getTrustManagers(), null);
            return ClientConfiguration.builder()
                    .from(ClientConfigurations.of(
                            List.of(baseUri.toString()),
                            tls.getSocketFactory(),
                            (X509TrustManager) trust.getTrustManagers()[0],
                            AGENT))
                    // Otherwise each case that answers 500 or 503 waits through four retries.
                    .maxNumRetries(0)
                    .build();
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
