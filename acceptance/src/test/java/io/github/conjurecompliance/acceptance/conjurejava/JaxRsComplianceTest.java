package io.github.conjurecompliance.acceptance.conjurejava;

import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.net.URI;

/** conjure-java-runtime's Feign clients, on the interfaces that conjure-java generates for Jersey. */
@ConjureCompliance(name = "JAX-RS", ignored = "ignored/jaxrs.yml", strict = true)
class JaxRsComplianceTest {
    @ClientUnderTest
    static ClientAdapter client(URI baseUri) {
        JaxRsClients clients = new JaxRsClients(baseUri);
        return ClientAdapter.ofInterfaces(ObjectMappers.newClientJsonMapper(), "{package}.{service}", clients::create);
    }
}
