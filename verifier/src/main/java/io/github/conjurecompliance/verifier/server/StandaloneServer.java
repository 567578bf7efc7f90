package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.transport.HttpListener;
import java.net.InetSocketAddress;

/** A verification server for any number of runs, which are steered through its control API. */
public final class StandaloneServer {
    private StandaloneServer() {}

    /** It is ready when this returns. Port 0 takes a free one. */
    public static HttpListener start(Suite suite, String host, int port) {
        HttpListener listener = new HttpListener(new InetSocketAddress(host, port), new Dispatcher(suite, null));
        listener.awaitReady();
        return listener;
    }
}
