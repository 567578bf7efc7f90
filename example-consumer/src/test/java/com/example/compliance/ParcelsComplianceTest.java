package com.example.compliance;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.net.URI;

/** A team's own client of its own API. With an IR and no suite, the cases are derived. */
@ConjureCompliance(ir = "target/ir/parcels.conjure.json", baseline = "dialogue", ignored = "none")
class ParcelsComplianceTest {
    @ClientUnderTest
    static ClientAdapter client(URI baseUri) {
        ObjectMapper mapper = ObjectMappers.newClientJsonMapper();
        return ClientAdapter.ofInterfaces(mapper, ParcelClients.using(mapper, baseUri)::create);
    }
}
