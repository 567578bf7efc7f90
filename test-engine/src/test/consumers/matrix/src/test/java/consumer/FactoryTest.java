package consumer;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ComplianceCases;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/** As LenientTest, but run by Jupiter. */
@ToySuite
class FactoryTest {
    @ClientUnderTest
    static ClientAdapter client() {
        return ToyClient.lenient();
    }

    @TestFactory
    Stream<DynamicNode> cases(ComplianceCases cases) {
        return cases.dynamicTests();
    }
}
