package consumer;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.engine.toy.ToyServer;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.io.IOException;

/** Cannot start the first time, and has a fault when it does. A rerun must not turn that into a green build. */
@ToySuite
class PortTaken {
    private static boolean tried;

    @ServerUnderTest
    static RunningServer server() throws IOException {
        if (!tried) {
            tried = true;
            throw new IOException("the port is taken");
        }
        return ToyServer.lenient();
    }
}
