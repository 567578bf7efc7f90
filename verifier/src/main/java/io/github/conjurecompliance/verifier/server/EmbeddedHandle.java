package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.transport.HttpListener;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;

/** A verification server in this process. */
final class EmbeddedHandle implements ServerHandle {
    // The base URL has a path here too, so that a client is tested the same way wherever the server is.
    private static final String RUN = "local";

    private final HttpListener server;
    private final RecordedRun run;
    private final URI baseUri;

    @SuppressWarnings("AddressSelection") // The base URL names this address, whichever family the JVM prefers.
    EmbeddedHandle(Suite suite) {
        Dispatcher dispatcher = new Dispatcher(suite, RUN, new Cors(List.of(), true));
        this.server = new HttpListener(new InetSocketAddress("127.0.0.1", 0), dispatcher);
        this.run = dispatcher.run(RUN);
        this.baseUri = URI.create("http://127.0.0.1:" + server.port() + Dispatcher.RUN_PREFIX + RUN);
    }

    @Override
    public URI baseUri() {
        return baseUri;
    }

    @Override
    public void begin(ServedCall call) {
        server.awaitReady();
        run.begin(call);
    }

    @Override
    public List<Exchange> end() {
        List<Exchange> exchanges = run.end();
        Throwable crash = run.crash();
        if (crash != null) {
            throw new UnreachableException(
                    "The kit's own verification server failed, so the client was not tested.",
                    crash
                            + "\nThis is not the client's fault. Check the JVM's memory and class path, or report a bug in the kit.",
                    crash);
        }
        return exchanges;
    }

    @Override
    public void abort() {
        run.abort();
    }

    @Override
    public List<String> missed() {
        return run.missed();
    }

    @Override
    public void close() {
        server.close();
    }
}
