package consumer;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;

/** As LenientTest, but the failure is declared in YAML. */
@ConjureCompliance(testCases = "toy/cases.json", ir = "toy/api.conjure.json", ignored = "lenient.yml")
class IgnoringTest {
    @ClientUnderTest
    static ClientAdapter client() {
        return ToyClient.lenient();
    }
}
