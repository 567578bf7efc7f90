package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.input.Limits;
import io.github.conjurecompliance.verifier.input.Source;
import io.github.conjurecompliance.verifier.run.Curl;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.CaseIds;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.InputException;
import io.github.conjurecompliance.wire.value.Paths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that both verify commands take. */
final class RunOptions {
    private static final Pattern TIME = Pattern.compile("(\\d{1,6})(ms|s|m|)");

    @Option(names = "--ignored", paramLabel = "FILE", description = "The ignore list, in JSON or YAML.")
    @Nullable
    Path ignored;

    @Option(names = "--update-ignored", description = "Writes the ignore list from this run.")
    boolean updateIgnored;

    @Option(names = "--strict", description = "Fails on a broken \"should\" and on a stale ignore list.")
    boolean strict;

    @Option(
            names = "--only",
            paramLabel = "GLOB",
            description = "Runs the cases whose id fits; * stays within a part, ** crosses parts. May be repeated.")
    List<String> only = new ArrayList<>();

    @Option(
            names = "--report-dir",
            paramLabel = "DIR",
            description = "Writes the reports here: JSON, HTML, Markdown, a badge and JUnit XML.")
    @Nullable
    Path reportDir;

    @Option(names = "--name", paramLabel = "TEXT", description = "What the reports call the implementation.")
    @Nullable
    String name;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "The limit for one call, as in 500ms, 10s or 2m; 0 for none. Default: 30s.")
    @Nullable
    String timeout;

    Duration timeout() {
        if (timeout == null) {
            return Limits.CASE_TIME;
        }
        Matcher time = TIME.matcher(timeout);
        if (!time.matches()) {
            throw new InputException(
                    "--timeout is " + Paths.quote(timeout), "Give a time like 500ms, 10s or 2m, or 0 for no limit");
        }
        long amount = Long.parseLong(time.group(1));
        return switch (time.group(2)) {
            case "ms" -> Duration.ofMillis(amount);
            case "m" -> Duration.ofMinutes(amount);
            default -> Duration.ofSeconds(amount);
        };
    }

    /** A list that is about to be written need not exist yet. */
    IgnoreList ignoreList(Suite suite) {
        if (updateIgnored && ignored == null) {
            throw new InputException(
                    "--update-ignored has no file to write", "Name it, as in --ignored ignored-test-cases.json");
        }
        return ignored == null || (updateIgnored && Files.notExists(ignored))
                ? IgnoreList.none()
                : IgnoreList.load(Source.file(ignored), suite);
    }

    /** A glob that fits nothing is a mistake even beside one that fits, or a typo would test less in silence. */
    List<Case> select(Suite suite, Side side) {
        List<Case> cases = suite.cases(side);
        Predicate<String> wanted = id -> only.isEmpty();
        for (String glob : only) {
            Predicate<String> fits = CaseIds.glob(glob);
            if (cases.stream().map(Case::id).noneMatch(fits)) {
                throw new InputException(
                        "--only " + Paths.quote(glob) + " matches no " + side.label() + " case", mend(glob, cases));
            }
            wanted = wanted.or(fits);
        }
        Predicate<String> selected = wanted;
        return cases.stream().filter(testCase -> selected.test(testCase.id())).toList();
    }

    private static String mend(String glob, List<Case> cases) {
        String wider = "**" + glob.replaceAll("^\\*+|\\*+$", "") + "**";
        return cases.stream().map(Case::id).anyMatch(CaseIds.glob(wider))
                ? "A glob has to fit the whole id, and only ** crosses a slash: try " + Curl.quote(wider)
                : "Ids look like " + cases.get(0).id() + "; * stays within a part and ** crosses parts";
    }
}
