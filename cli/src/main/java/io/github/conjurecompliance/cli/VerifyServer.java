package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.run.ServerAccess;
import io.github.conjurecompliance.verifier.source.application.DryRun;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Tests a server that is already running. */
@CommandLine.Command(
        name = "verify-server",
        sortOptions = false,
        customSynopsis = "conjure-compliance verify-server [OPTIONS] --base-url URL",
        description = {
            "Tests a running server: with --ir your own application, and otherwise one that returns what it is given.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  verify-server --ir api.conjure.json --base-url https://localhost:8443/api \\",
            "      --token-env TOKEN --allow-writes",
            "  verify-server --base-url http://127.0.0.1:8080",
            "  verify-server --base-url http://127.0.0.1:8080/api --only 'server/errors/**'"
        })
final class VerifyServer implements Command {
    private static final int MOST_WORKERS = 64;

    @Option(names = "--base-url", paramLabel = "URL", description = "What the endpoints' paths are appended to.")
    String baseUrl = "";

    @Option(names = "--allow-writes", description = "Lets the run create resources, and change or delete only those.")
    boolean allowWrites;

    @Option(
            names = "--disposable",
            description =
                    "Says that the server's data may be lost, so that every write is sent. Implies --allow-writes.")
    boolean disposable;

    @Mixin
    DeploymentOptions deployment = new DeploymentOptions();

    @Option(names = "--max-failures", paramLabel = "N", description = "Stops after N cases have failed.")
    int maxFailures = Integer.MAX_VALUE;

    @Option(names = "--workers", paramLabel = "N", description = "Runs N tests at a time.")
    int workers = 1;

    @Option(
            names = "--dry-run",
            description = "Shows where ids would come from and which writes would be sent, and sends nothing.")
    boolean dryRun;

    @Mixin
    RunOptions options = new RunOptions();

    @Mixin
    ImplementationOptions implementation = new ImplementationOptions();

    @Mixin
    SuiteOptions suiteOptions = new SuiteOptions();

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        if (dryRun) {
            return describe(terminal);
        }
        options.removeOldReports();
        if (baseUrl.isEmpty()) {
            throw new InputException(
                    "--base-url is missing", "Give the URL of the server, as in --base-url http://127.0.0.1:8080");
        }
        if (workers < 1 || workers > MOST_WORKERS) {
            throw new InputException("--workers is " + workers, "Give a number from 1 to " + MOST_WORKERS);
        }
        options.workers = workers;
        RunningServer server = RunningServer.at(HttpSender.baseUrl("--base-url", baseUrl));
        if (maxFailures < 1) {
            throw new InputException("--max-failures is " + maxFailures, "Give 1 or more, or leave it out");
        }
        options.maxFailures = maxFailures;
        ServerAccess access = deployment.access(allowWrites, server.baseUri(), environment);
        try (StopSignals signals = new StopSignals()) {
            return signals.exitCode(options.run(
                    suiteOptions.load(implementation.explore, Side.SERVER).tests(),
                    Side.SERVER,
                    baseUrl,
                    implementation,
                    (runner, selected) -> {
                        deployment.awaitServer(server.baseUri(), access, terminal);
                        runner.server(access, selected, () -> disposable ? server.disposable() : server);
                        signals.onFirst(() -> {
                            runner.interrupt();
                            terminal.aside(
                                    "\nStopping after the current test. Press Ctrl-C again to quit at once, with no clean-up and no report.\n");
                        });
                    },
                    terminal));
        }
    }

    private int describe(Terminal terminal) {
        TestChoice.Loaded loaded = suiteOptions.load(implementation.explore, Side.SERVER);
        if (!loaded.requireSuite().testsApplication()) {
            throw new InputException(
                    "--dry-run is for an application, and these cases are for an echo server",
                    "Give the application's IR with --ir");
        }
        DryRun.describe(
                        loaded.requireSuite(),
                        loaded.tests().select(Set.of(Side.SERVER), options.only, "--only"),
                        allowWrites,
                        disposable)
                .forEach(terminal::print);
        return Exit.COMPLIANT;
    }
}
