package com.example.compliance;

import com.example.parcels.ParcelServiceEndpoints;
import com.example.parcels.UndertowParcelService;
import com.palantir.conjure.java.undertow.runtime.ConjureHandler;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.server.HttpHandler;
import java.net.InetSocketAddress;
import java.net.URI;

/** Stands for the way your application starts its server. */
public final class ParcelServer {
    private ParcelServer() {}

    public static Undertow start(UndertowParcelService service) {
        return start(ConjureHandler.builder()
                .services(ParcelServiceEndpoints.of(service))
                .build());
    }

    public static Undertow start(HttpHandler handler) {
        Undertow server = Undertow.builder()
                .addHttpListener(0, "127.0.0.1")
                // conjure-java decodes path parameters itself, after routing, so that %2F stays within its segment.
                .setServerOption(UndertowOptions.DECODE_URL, false)
                // Without this, a token in a cookie loses its Base64 padding.
                .setServerOption(UndertowOptions.ALLOW_EQUALS_IN_COOKIE_VALUE, true)
                .setIoThreads(1)
                .setWorkerThreads(4)
                .setHandler(handler)
                .build();
        server.start();
        return server;
    }

    public static URI baseUri(Undertow server) {
        InetSocketAddress address =
                (InetSocketAddress) server.getListenerInfo().get(0).getAddress();
        return URI.create("http://127.0.0.1:" + address.getPort());
    }
}
