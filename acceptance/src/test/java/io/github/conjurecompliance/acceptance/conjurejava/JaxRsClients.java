package io.github.conjurecompliance.acceptance.conjurejava;

import com.example.compliance.ClientSettings;
import com.palantir.conjure.java.client.config.ClientConfiguration;
import com.palantir.conjure.java.client.jaxrs.JaxRsClient;
import com.palantir.conjure.java.okhttp.NoOpHostEventsSink;
import java.net.URI;

/** Makes conjure-java-runtime's JAX-RS clients. */
final class JaxRsClients {
    private final ClientConfiguration settings;

    JaxRsClients(URI baseUri) {
        this.settings = ClientSettings.of(baseUri);
    }

    <T> T create(Class<T> service) {
        return JaxRsClient.create(service, ClientSettings.AGENT, NoOpHostEventsSink.INSTANCE, settings);
    }
}
