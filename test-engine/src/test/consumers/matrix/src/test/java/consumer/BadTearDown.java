package consumer;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.engine.toy.ToyServer;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.io.IOException;

@ToySuite
class BadTearDown {
    @ServerUnderTest
    static RunningServer server() throws IOException {
        RunningServer server = ToyServer.correct();
        return RunningServer.of(server.baseUri(), () -> {
            server.close();
            throw new IOException("it did not stop in time");
        });
    }
}
