package consumer;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;

/** Six cases, of which one fails, and the check. */
@ToySuite
class LenientTest {
    @ClientUnderTest
    static ClientAdapter client() {
        return ToyClient.lenient();
    }
}
