package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.server.StandaloneServer;
import io.github.conjurecompliance.verifier.transport.HttpListener;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The standalone verification server. */
@CommandLine.Command(
        name = "serve",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Runs the verification server, for a harness of your own.",
            "Prints \"Listening on http://HOST:PORT\" once ready, and runs until it is stopped.%n"
        },
        footer = {
            "",
            "Examples:",
            "  serve --port 0",
            "  serve --test-cases test-cases.json --ir verification-api.conjure.json",
            "Afterwards, GET /conjure-compliance/missed lists the cases never asked for."
        })
final class Serve implements Command {
    private static final int DEFAULT_PORT = 8000;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "0 takes a free one. Default: the variable PORT, or else " + DEFAULT_PORT + ".")
    @Nullable
    String port;

    @Option(names = "--host", paramLabel = "H", description = "The address to listen on. Default: 127.0.0.1.")
    String host = "127.0.0.1";

    @Option(
            names = "--allow-origin",
            paramLabel = "ORIGIN",
            description = "Answers web pages of this origin, besides those on loopback. May be repeated.")
    List<String> origins = new ArrayList<>();

    @Mixin
    SuiteOptions suite = new SuiteOptions();

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        int wanted = port(environment.get("PORT"));

        for (String origin : origins) {
            if (!origin.matches("(?i)null|[a-z][a-z0-9+.-]*://[^/*?#@\\s]+")) {
                throw new InputException(
                        "--allow-origin is " + Texts.quote(origin),
                        "Give one origin with no path, as in https://tests.example.com:8443");
            }
        }
        TestChoice.Loaded loaded = suite.load(Side.CLIENT);
        // This rejects a suite that has no case for a client.
        loaded.tests().select(Set.of(Side.CLIENT), List.of(), "");
        HttpListener server = StandaloneServer.start(loaded.requireSuite(), host, wanted, origins);
        boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
        Thread onExit = new Thread(server::close, "conjure-compliance-stop");
        Runtime.getRuntime().addShutdownHook(onExit);
        terminal.print("Listening on http://" + (bareIpv6 ? "[" + host + "]" : host) + ":" + server.port());
        try {
            Error fatal = server.awaitFatalError();
            Runtime.getRuntime().removeShutdownHook(onExit);
            server.close();
            throw fatal;
        } catch (InterruptedException e) {
            Runtime.getRuntime().removeShutdownHook(onExit);
            server.close();
        }
        return Exit.COMPLIANT;
    }

    private int port(@Nullable String variable) {
        String text = port != null ? port : variable;
        if (text == null || (port == null && text.isEmpty())) {
            return DEFAULT_PORT;
        }
        try {
            int number = Integer.parseInt(text);
            if (number >= 0 && number <= 0xffff) {
                return number;
            }
        } catch (NumberFormatException e) {
            // It is rejected below, like a number that is out of range.
        }
        throw new InputException(
                (port != null ? "--port" : "the variable PORT") + " is " + Texts.quote(text),
                "Give a number from 1 to 65535, or 0 for a free port");
    }
}
