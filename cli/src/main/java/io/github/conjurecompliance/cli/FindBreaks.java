package io.github.conjurecompliance.cli;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.run.SuiteChoice;
import io.github.conjurecompliance.wire.rule.Side;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Compares two versions of an API. */
@CommandLine.Command(
        name = "breaking",
        sortOptions = false,
        customSynopsis = "conjure-compliance breaking [OPTIONS] --old FILE --new FILE",
        description = {
            "Says whether a change to an API breaks the wire, and shows the message.",
            "A break of old clients fails. One of new clients on an old server is a warning.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  breaking --old v1.conjure.json --new v2.conjure.json",
            "  breaking --old v1.json --new v2.json --ignored breaks.yml --update-ignored"
        })
final class FindBreaks implements Command {
    @Option(names = "--old", paramLabel = "FILE", required = true, description = "The IR of the previous version.")
    @Nullable
    Path oldIr;

    @Option(names = "--new", paramLabel = "FILE", required = true, description = "The IR of the next version.")
    @Nullable
    Path newIr;

    @Mixin
    RunOptions options = new RunOptions();

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        options.removeOldReports();
        Suite suite = SuiteChoice.comparing(Source.file(requireNonNull(oldIr)), Source.file(requireNonNull(newIr)))
                .load();
        return options.run(
                suite, Side.SERVER, suite.name(), new ImplementationOptions(), (runner, selected) -> {}, terminal);
    }
}
