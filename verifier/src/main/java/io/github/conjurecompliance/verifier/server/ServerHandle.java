package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.suite.Suite;
import java.net.URI;
import java.util.List;

/** One run's place on a verification server, wherever that server is. */
public interface ServerHandle extends AutoCloseable {
    /** A server in this process, for this run alone. */
    static ServerHandle embedded(Suite suite) {
        return new EmbeddedHandle(suite);
    }

    /** A run of its own on a server at a URL. Throws {@code InputException} unless that server has this suite. */
    static ServerHandle remote(Suite suite, URI server) {
        return new RemoteHandle(suite, server, () -> {});
    }

    /** A server in its own container. Throws {@code InputException} without Testcontainers, Docker or the image. */
    static ServerHandle container(Suite suite, String image) {
        return ContainerHandle.open(suite, image);
    }

    /** What the client under test is to call. */
    URI baseUri();

    void begin(ServedCall call);

    /** What arrived since {@link #begin}. Throws {@code UnreachableException} if the server itself has failed. */
    List<Exchange> end();

    /** Closes the connections of the step under way. Called from the watchdog's thread. */
    void abort();

    /** The ids of the client cases that apply and that the server never saw. */
    List<String> missed();

    @Override
    void close();
}
