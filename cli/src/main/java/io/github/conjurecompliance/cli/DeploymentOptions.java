package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.deployment.RateLimit;
import io.github.conjurecompliance.verifier.deployment.Token;
import io.github.conjurecompliance.verifier.run.ServerAccess;
import io.github.conjurecompliance.verifier.transport.HttpProxy;
import io.github.conjurecompliance.verifier.transport.ServerConnection;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that get a run into a deployed server. */
final class DeploymentOptions {
    private static final Duration PAUSE = Duration.ofMillis(250);
    private static final Duration LONGEST_TRY = Duration.ofSeconds(5);

    @Option(
            names = "--token-env",
            paramLabel = "VARIABLE",
            description = "The environment variable that contains the token.")
    @Nullable
    String tokenEnv;

    @Option(
            names = "--token-command",
            paramLabel = "COMMAND",
            description = "A shell command that prints the token. It is run again when the token expires.")
    @Nullable
    String tokenCommand;

    @Option(
            names = "--other-token-env",
            paramLabel = "VARIABLE",
            description = "The variable with the token of a second user, who must not see what the first one creates.")
    @Nullable
    String otherTokenEnv;

    @Option(
            names = "--header",
            paramLabel = "'NAME: VALUE'",
            description = "A header to add to each request. May be repeated.")
    List<String> headers = new ArrayList<>();

    @Mixin
    TlsOptions tls = new TlsOptions();

    @Option(
            names = "--wait",
            paramLabel = "TIME",
            description = "Waits this long for the server to start, as in 30s or 2m.")
    String waitTime = "0";

    @Option(names = "--rate", paramLabel = "N", description = "Sends at most N requests a second.")
    @Nullable
    String rate;

    /** Finds the mistakes in these options, and runs the token's command for the first time. */
    ServerAccess access(boolean allowWrites, URI baseUri, Map<String, String> environment) {
        if (tokenEnv != null && tokenCommand != null) {
            throw new InputException("--token-env and --token-command are both given", "Keep one of the two");

        } else if (rate != null && !(rate.matches("\\d{1,9}(\\.\\d{1,3})?") && Double.parseDouble(rate) > 0)) {
            throw new InputException(
                    "--rate is " + Texts.quote(rate), "Give the number of requests a second, such as 20 or 0.5");
        }
        ImplementationOptions.time("--wait", waitTime);
        HttpProxy.of(baseUri, environment);
        Trust trust = tls.trust();
        Token other = otherTokenEnv == null ? null : Token.fromEnvironment(otherTokenEnv, environment);
        return ServerAccess.of(allowWrites, tokenEnv, environment, headers, trust)
                .withRate(rate == null ? RateLimit.NONE : RateLimit.perSecond(Double.parseDouble(rate)))
                .withTokens(tokenCommand == null ? null : Token.fromCommand(tokenCommand), other);
    }

    /** If the time runs out, the run starts all the same, and reports what is wrong with the server. */
    void awaitServer(URI baseUri, ServerAccess access, Terminal terminal) {
        Duration time = ImplementationOptions.time("--wait", waitTime);
        if (time.isZero()) {
            return;
        }
        long end = System.nanoTime() + time.toNanos();
        Request probe = new Request("OPTIONS", "/", access.headers(), Bytes.EMPTY, Framing.WHOLE);
        try (ServerConnection connection =
                new ServerConnection(baseUri, access.trust(), HttpProxy.of(baseUri, access.environment()), false)) {
            for (int tries = 0; System.nanoTime() - end < 0; tries++) {
                access.rate().await(1);
                if (connection.answers(probe, LONGEST_TRY)) {
                    return;
                } else if (tries == 0) {
                    terminal.aside("Waiting up to " + waitTime + " for " + connection.base() + " to answer.\n");
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
        terminal.aside("The server did not answer within " + waitTime + ".\n");
    }
}
