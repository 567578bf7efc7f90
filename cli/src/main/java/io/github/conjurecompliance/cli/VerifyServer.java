package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import io.github.conjurecompliance.wire.rule.Side;
import java.net.URI;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Tests a server that is already running. */
@CommandLine.Command(
        name = "verify-server",
        sortOptions = false,
        customSynopsis = "conjure-compliance verify-server [OPTIONS] --base-url URL",
        description = {"Tests a running server that returns what it is given.", ""},
        footer = {
            "",
            "Examples:",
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

    @Mixin
    RunOptions options = new RunOptions();

    @Mixin
    SuiteOptions suiteOptions = new SuiteOptions();

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        options.removeOldReports();
        URI base = HttpSender.baseUrl("--base-url", baseUrl);
        return options.run(
                suiteOptions.load(),
                Side.SERVER,
                baseUrl,
                runner -> runner.server(() -> RunningServer.at(base)),
                terminal);
    }
}
