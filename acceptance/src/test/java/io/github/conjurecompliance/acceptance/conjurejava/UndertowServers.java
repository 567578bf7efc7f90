package io.github.conjurecompliance.acceptance.conjurejava;

import com.example.compliance.ParcelServer;
import com.palantir.conjure.java.undertow.lib.UndertowService;
import com.palantir.conjure.java.undertow.runtime.ConjureHandler;
import io.github.conjurecompliance.adapter.RunningServer;
import io.undertow.Undertow;
import java.util.List;

/** Starts conjure-java's Undertow server on a free port of the loopback address. */
public final class UndertowServers {
    private UndertowServers() {}

    public static RunningServer start(UndertowService... services) {
        Undertow server = ParcelServer.start(
                ConjureHandler.builder().addAllServices(List.of(services)).build());
        return RunningServer.of(ParcelServer.baseUri(server), server::stop);
    }
}
