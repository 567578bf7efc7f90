package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.InputException;
import io.github.conjurecompliance.wire.value.Paths;
import java.net.URI;
import java.net.URISyntaxException;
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
        URI base = baseUri();
        return new Verification(suiteOptions.load(Side.SERVER), Side.SERVER, options, terminal)
                .run(baseUrl, runner -> runner.server(() -> RunningServer.at(base)));
    }

    private URI baseUri() {
        try {
            URI uri = new URI(baseUrl);
            boolean http = "http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme());
            if (http && uri.getRawAuthority() != null && uri.getRawQuery() == null && uri.getRawFragment() == null) {
                return uri;
            }
        } catch (URISyntaxException e) {
            // Refused below, as a URL of another kind is.
        }
        throw new InputException(
                "--base-url is " + Paths.quote(baseUrl), "Give one like http://127.0.0.1:8080/api, with no query");
    }
}
