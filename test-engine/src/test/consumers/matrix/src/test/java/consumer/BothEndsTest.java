package consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToyServer;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ServerUnderTest;
import io.github.conjurecompliance.junit.VerificationServer;
import java.io.IOException;
import java.net.URI;
import org.junit.jupiter.api.Test;

/** Eight cases, the check and an ordinary test, which all pass. */
@ToySuite
class BothEndsTest {
    @ClientUnderTest
    static ClientAdapter client() {
        return ToyClient.correct();
    }

    @ServerUnderTest
    static RunningServer server() throws IOException {
        return ToyServer.correct();
    }

    @Test
    void theServerAnswers(VerificationServer server) throws IOException {
        assertEquals("7", ToyClient.get(URI.create(server.baseUri() + "/body/receiveCount/0")));
    }
}
