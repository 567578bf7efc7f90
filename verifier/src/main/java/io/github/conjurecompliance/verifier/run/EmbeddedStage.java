package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.judge.Exchange;
import io.github.conjurecompliance.verifier.judge.Step;
import io.github.conjurecompliance.verifier.server.EmbeddedServer;
import io.github.conjurecompliance.verifier.server.Ledger;
import io.github.conjurecompliance.verifier.suite.Suite;
import java.net.URI;
import java.util.List;

/** A verification server in this process. */
final class EmbeddedStage implements Stage {
    // The base URL has a path here too, so that a client is tested the same way wherever the server is.
    private static final String RUN = "local";

    private final EmbeddedServer server;
    private final Ledger ledger;
    private final URI baseUri;

    EmbeddedStage(Suite suite) {
        this.server = EmbeddedServer.forRun(suite, RUN);
        this.ledger = server.ledger(RUN);
        this.baseUri = URI.create("http://127.0.0.1:" + server.port() + EmbeddedServer.prefix(RUN));
    }

    @Override
    public URI baseUri() {
        return baseUri;
    }

    @Override
    public void begin(Step step) {
        server.awaitReady();
        ledger.begin(step);
    }

    @Override
    public List<Exchange> end() {
        return ledger.end();
    }

    @Override
    public void abort() {
        ledger.abort();
    }

    @Override
    public List<String> missed() {
        return ledger.missed();
    }

    @Override
    public void close() {
        server.close();
    }
}
