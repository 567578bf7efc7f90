package com.example.compliance;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import io.undertow.Undertow;

/** A team's own server of its own API. It has state, and the kit finds the tracking codes that its cases need. */
@ConjureCompliance(ir = "target/ir/parcels.conjure.json", baseline = "undertow", ignored = "none")
class ParcelsServerComplianceTest {
    @ServerUnderTest
    static RunningServer server() {
        Undertow server = ParcelServer.start(new ParcelDepot());
        return RunningServer.of(ParcelServer.baseUri(server), server::stop).disposable();
    }
}
