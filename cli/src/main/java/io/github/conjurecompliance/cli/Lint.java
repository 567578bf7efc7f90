package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks a suite and an ignore list without running anything. */
@CommandLine.Command(
        name = "lint",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Checks a suite and an ignore list against the IR and the spec.",
            "Exits with 1 if a case contradicts the spec.%n"
        },
        footer = {
            "",
            "Examples:",
            "  lint --test-cases test-cases.json --ir verification-api.conjure.json",
            "  lint --ignored ignored-test-cases.yml --strict"
        })
final class Lint implements Command {
    @Option(names = "--ignored", paramLabel = "FILE", description = "An ignore list to check against the suite.")
    @Nullable
    Path ignored;

    @Option(names = "--strict", description = "Also exits with 1 if the ignore list has a problem.")
    boolean strict;

    @Option(names = "--list-only", description = "Exits with 1 only if the ignore list has a problem.")
    boolean listOnly;

    @Mixin
    SuiteOptions suiteOptions = new SuiteOptions();

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        if (listOnly && ignored == null) {
            throw new InputException(
                    "--list-only has no list to check", "Name it, as in --ignored ignored-test-cases.json");
        }
        TestChoice.Loaded loaded = suiteOptions.load(Side.values());
        Suite suite = loaded.requireSuite();
        List<String> problems = ignored == null
                ? List.of()
                : IgnoreList.load(Source.file(ignored)).problems(loaded.tests());
        int contradictions = 0;
        int undecided = 0;
        for (Case testCase : suite.cases()) {
            String reason = testCase.skipReason();
            if (reason != null) {
                contradictions += testCase.contradictsTheSpec() ? 1 : 0;
                undecided += testCase.contradictsTheSpec() ? 0 : 1;
                terminal.print(Texts.oneLine((testCase.contradictsTheSpec() && !listOnly ? "error: " : "warning: ")
                        + testCase.location() + ": " + testCase.id() + " (" + testCase.title() + "): "
                        + reason));
            }
        }
        problems.forEach(
                problem -> terminal.print((strict || listOnly ? "error: " : "warning: ") + Texts.oneLine(problem)));
        suite.notes().forEach(note -> terminal.print("note: " + Texts.oneLine(note)));
        terminal.print("Cases: " + suite.cases().size() + ". Contradicting the spec: " + contradictions
                + ". Left undecided by it: " + undecided + "."
                + (ignored == null ? "" : " Problems in the ignore list: " + problems.size() + "."));
        // A user often keeps an ignore list for a suite that someone else maintains.
        return (contradictions > 0 && !listOnly) || ((strict || listOnly) && !problems.isEmpty())
                ? Exit.NOT_COMPLIANT
                : Exit.COMPLIANT;
    }
}
