package io.github.conjurecompliance.engine.ide;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToyServer;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ComplianceCases;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The two forms of one class, with a client that fails two of its six cases. */
final class Classes {
    static final List<String> FAILING = List.of("accepts 7", "rejects \"true\"");

    private Classes() {}

    @ToySuite
    static class Engine {
        @ClientUnderTest
        static ClientAdapter client(URI baseUri) {
            return call -> call.endpoint().equals("receiveCount")
                    ? ToyClient.reading("7", "8").call(call)
                    : ToyClient.lenient().call(call);
        }
    }

    static class Factory extends Engine {
        @TestFactory
        Stream<DynamicNode> cases(ComplianceCases cases) {
            return cases.dynamicTests();
        }
    }

    @ToySuite
    static class Correct {
        @ClientUnderTest
        static ClientAdapter client() {
            return ToyClient.correct();
        }
    }

    static class WithAnOrdinaryTest extends Engine {
        @ServerUnderTest
        static RunningServer server() throws IOException {
            return ToyServer.correct();
        }

        @Test
        void ordinary() {
            throw new AssertionError("It fails too.");
        }
    }

    static class NeedsJupiter extends Factory {
        @BeforeEach
        void prepare() {}
    }

    @ConjureCompliance(ir = "absent.json")
    static class Broken extends Correct {}

    @ToySuite
    @Disabled
    static class SwitchedOff extends Correct {}
}
