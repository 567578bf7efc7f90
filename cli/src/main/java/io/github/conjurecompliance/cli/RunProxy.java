package io.github.conjurecompliance.cli;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.cli.api.ApiLoader;
import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.source.traffic.HarWriter;
import io.github.conjurecompliance.verifier.source.traffic.Traffic;
import io.github.conjurecompliance.verifier.transport.HttpProxy;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import io.github.conjurecompliance.verifier.transport.RelayedExchange;
import io.github.conjurecompliance.verifier.transport.ReverseProxy;
import io.github.conjurecompliance.wire.input.InputException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks the traffic between a client and a server as it passes. */
@CommandLine.Command(
        name = "proxy",
        sortOptions = false,
        customSynopsis = "conjure-compliance proxy [OPTIONS] --ir FILE --upstream URL",
        description = {
            "Forwards a client's traffic to a server, and checks it against an API.",
            "Prints \"Listening on URL\" once ready. Use that as the client's base URL.",
            "On Ctrl-C or SIGTERM, it writes the reports and exits with the verdict.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  proxy --ir api.conjure.json --upstream http://127.0.0.1:8080/api --port 8081",
            "  proxy --ir api.conjure.json --upstream https://example.com --record run.har"
        })
final class RunProxy implements Command {
    @Option(names = "--ir", paramLabel = "FILE", required = true, description = "The API: " + ApiLoader.FORMS)
    @Nullable
    Path ir;

    @Option(names = "--upstream", paramLabel = "URL", required = true, description = "The server's base URL.")
    String upstream = "";

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port on 127.0.0.1 to listen on. Default: a free one.")
    int port;

    @Option(names = "--record", paramLabel = "FILE.har", description = "Saves the API's traffic, with secrets masked.")
    @Nullable
    Path recordTo;

    @Mixin
    TlsOptions tls = new TlsOptions();

    @Mixin
    RunOptions options = new RunOptions();

    @Option(
            names = "--baseline",
            paramLabel = "NAMES",
            description = "Excuses the known bugs of the client's and the server's runtime, as in dialogue,undertow.")
    String baseline = "";

    private @Nullable HarWriter recording;

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        options.removeOldReports();
        URI server = HttpSender.baseUrl("--upstream", upstream);
        if (port < 0 || port > 0xffff) {
            throw new InputException(
                    "--port is " + port, "Give a number from 1 to 65535, or leave it out for a free port");
        } else if (recordTo != null
                && Stream.of(ir, options.ignored, tls.caCert, tls.clientCert, tls.clientKey)
                        .anyMatch(input -> Derive.isSame(recordTo, input))) {
            throw new InputException(
                    recordTo.toString(), 0, "--record would overwrite this input", "Name another file");
        }
        Traffic traffic = new Traffic(ApiLoader.ir(requireNonNull(ir)));
        Traffic.Policy policy = options.trafficPolicy(baseline);
        options.select(traffic.testSet());
        CountDownLatch stop = new CountDownLatch(1);
        try (StopSignals signals = new StopSignals()) {
            try (ReverseProxy proxy = new ReverseProxy(
                    server,
                    tls.trust(),
                    HttpProxy.of(server, environment),
                    port,
                    new Console(traffic, policy, server, terminal))) {
                proxy.checkUpstream();
                // Only now is it clear that the proxy starts, so that an old recording may go.
                recording = recordTo == null ? null : new HarWriter(recordTo, server, traffic.digest());
                signals.onFirst(stop::countDown);
                proxy.start();
                terminal.print("Listening on " + proxy.uri());
                stop.await();
            } catch (InterruptedException e) {
                // This asks for the end, as a signal does.
            }
            try (HarWriter unused = recording) {
                return options.report(traffic, policy, "the traffic to " + upstream, terminal);
            }
        }
    }

    /** Has each exchange checked, and prints each symptom the first time that it shows. */
    private final class Console implements ReverseProxy.Listener {
        private final Traffic traffic;
        private final Traffic.Policy policy;
        private final URI server;
        private final Terminal terminal;
        private long exchanges;

        Console(Traffic traffic, Traffic.Policy policy, URI server, Terminal terminal) {
            this.traffic = traffic;
            this.policy = policy;
            this.server = server;
            this.terminal = terminal;
        }

        @Override
        public Consumer<RelayedExchange> requestStarted() {
            return exchange -> {
                for (Traffic.Problem problem : traffic.check(
                                exchange, "exchange " + ++exchanges, server, policy, recording)
                        .problems()) {
                    if (problem.isFirst() && problem.status() != Status.IGNORED) {
                        terminal.print("\n" + VerdictText.live(problem.verdict().get()));
                    }
                }
            };
        }

        @Override
        public void problem(String text) {
            if (traffic.noteProblem(text)) {
                terminal.aside("warning: " + text + "\n");
            }
        }
    }
}
