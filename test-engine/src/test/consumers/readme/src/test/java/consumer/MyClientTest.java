package consumer;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureComplianceExtension;
import org.junit.jupiter.api.extension.ExtendWith;

/** The toy client knows little of the bundled API, so it needs a long ignore list. */
@ExtendWith(ConjureComplianceExtension.class)
class MyClientTest {
    @ClientUnderTest
    static ClientAdapter client() {
        return ToyClient.correct();
    }
}
