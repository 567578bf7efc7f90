package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.cli.api.ApiLoader;
import io.github.conjurecompliance.cli.api.GitComparison;
import io.github.conjurecompliance.verifier.report.GitHubAnnotations;
import io.github.conjurecompliance.verifier.run.TestSet;
import io.github.conjurecompliance.verifier.source.breaking.Breaking;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares two versions of an API. */
@CommandLine.Command(
        name = "breaking",
        sortOptions = false,
        customSynopsis = {
            "conjure-compliance breaking [OPTIONS] --against GIT_REF PATH...",
            "   or: conjure-compliance breaking [OPTIONS] --old FILE --new FILE"
        },
        description = {
            "Lists the changes to an API, and says which of them break the wire.",
            "A change that breaks old clients or stored data fails.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  breaking --against origin/main api/src/main/conjure",
            "  breaking --old v1.conjure.json --new v2.conjure.json",
            "  breaking --against v1.2.0 api.yml --ignored breaks.yml --update-ignored"
        })
final class FindBreaks implements Command {
    @Option(
            names = "--against",
            paramLabel = "GIT_REF",
            description = "Compares each PATH in the working tree with the same PATH at this revision.")
    @Nullable
    String against;

    @Parameters(paramLabel = "PATH", description = "With --against: a Conjure .yml file, a folder of them, or an IR.")
    List<Path> paths = new ArrayList<>();

    @Option(
            names = "--old",
            paramLabel = "FILE",
            description = "The previous version: " + ApiLoader.FORMS + " May be repeated.")
    List<Path> oldFiles = new ArrayList<>();

    @Option(names = "--new", paramLabel = "FILE", description = "The next version, in the same forms. May be repeated.")
    List<Path> newFiles = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text, or github to add annotations for GitHub Actions. Default: text.")
    String format = "text";

    @Mixin
    RunOptions options = new RunOptions();

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        options.removeOldReports();
        if (!format.equals("text") && !format.equals("github")) {
            throw new InputException("there is no format " + Texts.quote(format), "Use text or github");
        }
        TestSet tests = against == null ? fromFiles() : fromGit(against, terminal);
        if (format.equals("github")) {
            options.afterSummary = result -> GitHubAnnotations.of(result, file -> inWorkspace(file, environment))
                    .forEach(terminal::print);
        }
        return options.run(
                tests,
                Side.SERVER,
                tests.origin().name(),
                new ImplementationOptions(),
                (runner, selected) -> {},
                terminal);
    }

    private TestSet fromGit(String ref, Terminal terminal) {
        if (!oldFiles.isEmpty() || !newFiles.isEmpty()) {
            throw new InputException(
                    "--against cannot be combined with --old or --new",
                    "Name the paths after it, as in --against origin/main api/src/main/conjure");
        } else if (paths.isEmpty()) {
            throw new InputException(
                    "--against needs a revision and the path of the API",
                    "Give both, as in --against origin/main api/src/main/conjure");
        }
        GitComparison versions = GitComparison.load(ref, paths);
        versions.notes().forEach(note -> terminal.aside("note: " + note + "\n"));
        Path first = paths.get(0);
        String name = (first.isAbsolute() ? first.getFileName() : first)
                + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : "");
        return Breaking.tests(name + " against " + ref, versions.oldFiles(), versions.newFiles());
    }

    private TestSet fromFiles() {
        if (oldFiles.isEmpty() || newFiles.isEmpty()) {
            throw new InputException(
                    "breaking needs two versions of an API", "Give --against GIT_REF PATH, or both --old and --new");
        } else if (!paths.isEmpty()) {
            throw new InputException(
                    "the argument " + Texts.quote(paths.get(0).toString()) + " belongs to no option",
                    "Repeat --old or --new before each file");
        } else if (Stream.concat(oldFiles.stream(), newFiles.stream())
                        .filter(ApiLoader::isStdin)
                        .count()
                > 1) {
            throw new InputException("stdin can be read only once", "Name a file for the other version");
        }
        return Breaking.tests(
                Breaking.name(names(oldFiles), names(newFiles)),
                oldFiles.stream().map(ApiLoader::ir).toList(),
                newFiles.stream().map(ApiLoader::ir).toList());
    }

    private static List<String> names(List<Path> files) {
        return files.stream()
                .map(file -> ApiLoader.isStdin(file)
                        ? "stdin"
                        : Files.isRegularFile(file) || Files.isDirectory(file) ? file.toString() : "a pipe")
                .toList();
    }

    /** GitHub wants a path from the root of the checkout, whichever folder the step runs in. */
    private static String inWorkspace(String file, Map<String, String> environment) {
        Path workspace =
                Path.of(environment.getOrDefault("GITHUB_WORKSPACE", "")).toAbsolutePath();
        Path path = Path.of(file).toAbsolutePath().normalize();
        return (path.startsWith(workspace) ? workspace.relativize(path) : path)
                .toString()
                .replace(File.separatorChar, '/');
    }
}
