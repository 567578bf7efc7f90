package io.github.conjurecompliance.engine.builds;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;

/** Six cases, of which one fails, for a build that runs compiled classes. */
@ToySuite
final class LenientClient {
    private LenientClient() {}

    @ClientUnderTest
    static ClientAdapter client() {
        return ToyClient.lenient();
    }
}
