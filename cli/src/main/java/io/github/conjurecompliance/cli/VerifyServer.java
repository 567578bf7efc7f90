package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.run.ServerAccess;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.rule.Side;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
    @Option(
            names = "--base-url",
            paramLabel = "URL",
            required = true,
            description = "What the endpoints' paths are appended to.")
    String baseUrl = "";

    @Option(
            names = "--allow-writes",
            description = "Sends an application POST, PUT and DELETE too. They change its data.")
    boolean allowWrites;

    @Option(
            names = "--token-env",
            paramLabel = "VARIABLE",
            description = "The environment variable that holds the token.")
    @Nullable
    String tokenEnv;

    @Option(
            names = "--header",
            paramLabel = "'NAME: VALUE'",
            description = "A header to add to each request. May be repeated.")
    List<String> headers = new ArrayList<>();

    @Option(names = "--ca-cert", paramLabel = "FILE", description = "The certificates to trust, as PEM or DER.")
    @Nullable
    Path caCert;

    @Option(names = "--insecure", description = "Accepts any certificate, for any host.")
    boolean insecure;

    @Mixin
    RunOptions options = new RunOptions();

    @Mixin
    ImplementationOptions implementation = new ImplementationOptions();

    @Mixin
    SuiteOptions suiteOptions = new SuiteOptions();

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        options.removeOldReports();
        URI base = HttpSender.baseUrl("--base-url", baseUrl);
        ServerAccess access = ServerAccess.of(
                allowWrites,
                tokenEnv,
                environment,
                headers,
                new Trust(caCert == null ? null : Source.file(caCert), insecure));
        return options.run(
                suiteOptions.load(implementation.explore, Side.SERVER),
                Side.SERVER,
                baseUrl,
                implementation,
                (runner, selected) -> runner.server(access, selected, () -> RunningServer.at(base)),
                terminal);
    }
}
