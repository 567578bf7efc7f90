package com.example.books;

import com.example.books.api.BookServiceEndpoints;
import com.palantir.conjure.java.undertow.runtime.ConjureHandler;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import java.net.InetSocketAddress;
import java.net.URI;

/** Stands for the way your application starts its server. */
final class BookServer {
    private final Undertow undertow = Undertow.builder()
            .addHttpListener(0, "127.0.0.1")
            // conjure-java decodes path parameters itself, after routing, so that %2F stays within its segment.
            .setServerOption(UndertowOptions.DECODE_URL, false)
            .setHandler(ConjureHandler.builder()
                    .services(BookServiceEndpoints.of(new BookResource()))
                    .build())
            .build();

    /** Listens on a free port, and returns the base URI. */
    URI start() {
        undertow.start();
        InetSocketAddress address =
                (InetSocketAddress) undertow.getListenerInfo().get(0).getAddress();
        return URI.create("http://127.0.0.1:" + address.getPort());
    }

    void stop() {
        undertow.stop();
    }
}
