package io.github.conjurecompliance.adapter;

import static java.util.Objects.requireNonNull;

import java.net.URI;

/** A server under test that has been started. The kit closes it after the last case. */
public final class RunningServer implements AutoCloseable {
    private final URI baseUri;
    private final AutoCloseable stop;

    private RunningServer(URI baseUri, AutoCloseable stop) {
        this.baseUri = requireNonNull(baseUri, "baseUri");
        this.stop = requireNonNull(stop, "stop");
    }

    /** A server at this address, and the way to stop it. */
    public static RunningServer of(URI baseUri, AutoCloseable stop) {
        return new RunningServer(baseUri, stop);
    }

    /** A server that something else stops. */
    public static RunningServer at(URI baseUri) {
        return new RunningServer(baseUri, () -> {});
    }

    /** What the endpoints' paths are appended to. */
    public URI baseUri() {
        return baseUri;
    }

    @Override
    public void close() throws Exception {
        stop.close();
    }
}
