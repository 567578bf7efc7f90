package io.github.conjurecompliance.cli;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.cli.api.ApiLoader;
import io.github.conjurecompliance.verifier.source.traffic.Traffic;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks recorded traffic. */
@CommandLine.Command(
        name = "check-traffic",
        sortOptions = false,
        customSynopsis = "conjure-compliance check-traffic [OPTIONS] --ir FILE FILE.har...",
        description = {"Checks the traffic in HAR files against an API, and says which side is wrong.", ""},
        footer = {
            "",
            "Examples:",
            "  check-traffic --ir api.conjure.json session.har",
            "  check-traffic --ir api.conjure.json --base-url https://example.com/api *.har"
        })
final class CheckTraffic implements Command {
    @Option(names = "--ir", paramLabel = "FILE", required = true, description = "The API: " + ApiLoader.FORMS)
    @Nullable
    Path ir;

    @Option(
            names = "--base-url",
            paramLabel = "URL",
            description = "Where the API is in the recording. Default: found in each file.")
    @Nullable
    String baseUrl;

    @Parameters(
            paramLabel = "FILE.har",
            arity = "1..*",
            description = "A recording that a browser or a proxy has saved.")
    List<Path> files = new ArrayList<>();

    @Mixin
    RunOptions options = new RunOptions();

    @Option(
            names = "--baseline",
            paramLabel = "NAMES",
            description = "Excuses the known bugs of the client's and the server's runtime, as in dialogue,undertow.")
    String baseline = "";

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        options.removeOldReports();
        URI base = baseUrl == null ? null : HttpSender.baseUrl("--base-url", baseUrl);
        Traffic traffic = new Traffic(ApiLoader.ir(requireNonNull(ir)));
        Traffic.Policy policy = options.trafficPolicy(baseline);
        files.forEach(file -> traffic.checkHar(file, base, policy));
        return options.report(
                traffic,
                policy,
                files.get(0) + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : ""),
                terminal);
    }
}
