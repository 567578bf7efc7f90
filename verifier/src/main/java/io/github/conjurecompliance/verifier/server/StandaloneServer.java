package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.transport.HttpListener;
import java.net.InetSocketAddress;
import java.util.List;

/** A verification server for any number of runs, which are steered through its control API. */
public final class StandaloneServer {
    private StandaloneServer() {}

    /** It is ready when this returns. Port 0 takes a free one. */
    public static HttpListener start(Suite suite, String host, int port) {
        return start(suite, host, port, List.of());
    }

    /** Pages of these origins may call the server, besides those on loopback. */
    public static HttpListener start(Suite suite, String host, int port, List<String> origins) {
        HttpListener listener = new HttpListener(
                new InetSocketAddress(host, port),
                new Dispatcher(suite, null, new Cors(origins, Cors.isLoopback(host))));
        listener.awaitReady();
        return listener;
    }
}
