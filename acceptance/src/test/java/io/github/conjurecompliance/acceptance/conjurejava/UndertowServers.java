package io.github.conjurecompliance.acceptance.conjurejava;

import com.palantir.conjure.java.undertow.lib.UndertowService;
import com.palantir.conjure.java.undertow.runtime.ConjureHandler;
import io.github.conjurecompliance.adapter.RunningServer;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;

/** Starts conjure-java's Undertow server on a free port of the loopback address. */
public final class UndertowServers {
    private UndertowServers() {}

    public static RunningServer start(UndertowService... services) {
        Undertow server = Undertow.builder()
                .addHttpListener(0, "127.0.0.1")
                // conjure-java decodes path parameters itself, after routing, so that %2F stays within its segment.
                .setServerOption(UndertowOptions.DECODE_URL, false)
                // Without this, a token in a cookie loses its Base64 padding.
                .setServerOption(UndertowOptions.ALLOW_EQUALS_IN_COOKIE_VALUE, true)
                .setIoThreads(1)
                .setWorkerThreads(4)
                .setHandler(ConjureHandler.builder()
                        .addAllServices(List.of(services))
                        .build())
                .build();
        server.start();
        InetSocketAddress address =
                (InetSocketAddress) server.getListenerInfo().get(0).getAddress();
        return RunningServer.of(URI.create("http://127.0.0.1:" + address.getPort()), server::stop);
    }
}
