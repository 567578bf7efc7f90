package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.process.CommandAdapter;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Tests a client through a command that speaks the adapter protocol. */
@CommandLine.Command(
        name = "verify-client",
        sortOptions = false,
        customSynopsis = "conjure-compliance verify-client [OPTIONS] -- COMMAND [ARG...]",
        description = {"Tests a client in any language, through its adapter.", ""},
        footer = {
            "",
            "Examples:",
            "  verify-client -- node adapter.js",
            "  verify-client --ignored ignored.json --update-ignored -- node adapter.js",
            "  verify-client --only '**/receiveDouble/*' -- python3 adapter.py",
            "  verify-client --ir my-api.conjure.json --report-dir report -- ./adapter"
        })
final class VerifyClient implements Command {
    @Parameters(paramLabel = "COMMAND", description = "The adapter and its arguments. No shell reads them.")
    List<String> command = new ArrayList<>();

    @Mixin
    RunOptions options = new RunOptions();

    @Mixin
    ImplementationOptions implementation = new ImplementationOptions();

    @Option(names = "--show-stderr", description = "Prints everything that the adapter writes on stderr.")
    boolean showStderr;

    @Mixin
    SuiteOptions suiteOptions = new SuiteOptions();

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        options.removeOldReports();
        if (command.isEmpty()) {
            throw new InputException(
                    "verify-client has no command to run", "Put it last, as in verify-client -- node adapter.js");
        }
        TestChoice.Loaded loaded = suiteOptions.load(implementation.explore, Side.CLIENT);

        Consumer<String> stderr = showStderr ? terminal::aside : text -> {};
        try (ServerHandle handle = ServerHandle.embedded(loaded.requireSuite())) {
            return options.run(
                    loaded.tests(),
                    Side.CLIENT,
                    String.join(" ", RerunCommand.masked(command)),
                    implementation,
                    (runner, selected) -> runner.client(handle, () -> CommandAdapter.start(command, stderr)),
                    terminal);
        }
    }
}
