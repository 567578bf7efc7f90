package io.github.conjurecompliance.engine.scanned;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;

/** What a scan of this package is to find. */
@ToySuite
final class ScannedClient {
    private ScannedClient() {}

    @ClientUnderTest
    static ClientAdapter client() {
        return ToyClient.correct();
    }
}
