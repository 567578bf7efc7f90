package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Updates an ignore list from a run. It edits the text, so that comments and layout are kept. */
public final class IgnoreListUpdate {
    private static final Duration LOCK_WAIT = Duration.ofSeconds(20);

    // One or two unknown endpoints may have been renamed. More suggest that the list is for another suite.
    private static final int MIN_UNKNOWN_ENDPOINTS = 3;

    private IgnoreListUpdate() {}

    /** For a run that tests no one implementation. */
    public static String write(Path file, RunResult result) {
        return write(file, result, null);
    }

    /**
     * Adds the cases that fail and removes the entries that are stale. A missing file is created.
     *
     * @return lines for the user, which are safe to print
     * @throws InputException if the run or the file does not allow an update; the file is then unchanged
     */
    public static String write(Path file, RunResult result, @Nullable ListUpdater tested) {
        checkReached(file, result);
        Source source = read(file);
        requireSameSuite(source, result);
        UpdatedList updated = UpdatedList.of(source, result);
        if (updated.content().equals(source.content())) {
            return Texts.oneLine("The ignore list " + file + " is up to date.");
        }
        try {
            return UpdateLock.whileLocked(file, LOCK_WAIT, () -> {
                Source latest = read(file);
                UpdatedList change =
                        latest.content().equals(source.content()) ? updated : UpdatedList.of(latest, result);
                if (tested == null || result.comparesVersions()) {
                    return replace(file, change, change.content());
                }
                ListOwner.check(latest, change, result, tested);
                return replace(
                        file, change, ListOwner.sign(new Source(latest.name(), change.content()), result, tested));
            });
        } catch (IOException e) {
            throw new InputException(
                    file.toString(), 0, "the list cannot be written (" + e + ")", "Check its folder's permissions");
        }
    }

    private static String replace(Path file, UpdatedList updated, Bytes content) {
        boolean created = Files.notExists(file);
        OutputFile.write(file, "the list", content);
        return excuses(updated.excused())
                + Texts.oneLine(
                        created
                                ? "Created the ignore list " + file + " with " + entries(updated.added()) + "."
                                : "Updated the ignore list " + file + ": added " + entries(updated.added())
                                        + " and removed " + updated.removed() + ".");
    }

    /** Lists what the update excuses, since later builds no longer fail on it. */
    private static String excuses(List<Verdict> excused) {
        StringBuilder serious = new StringBuilder();
        StringBuilder others = new StringBuilder();
        Verdict.bySymptom(excused).forEach((symptom, verdicts) -> (symptom.harm() == Symptom.Harm.BREAKS
                                || symptom.harm() == Symptom.Harm.UNTESTED
                        ? serious
                        : others)
                .append("  " + symptom.id() + " (" + Texts.count(verdicts.size(), "case") + "): " + symptom.sentence()
                        + "\n" + endpoints(verdicts)));
        return (serious.isEmpty()
                        ? ""
                        : "The update excuses these symptoms, which break valid traffic or leave endpoints untested:\n"
                                + serious)
                + (others.isEmpty()
                        ? ""
                        : (serious.isEmpty() ? "The update excuses these symptoms:\n" : "It excuses these too:\n")
                                + others);
    }

    private static String endpoints(List<Verdict> verdicts) {
        return verdicts.stream()
                .map(Verdict::test)
                .filter(test -> test.has(TestTrait.APPLICATION))
                .map(test -> "    on " + Texts.oneLine(test.endpointKey()) + "\n")
                .distinct()
                .collect(Collectors.joining());
    }

    private static void checkReached(Path file, RunResult result) {
        if (!result.status().isTested()) {
            throw new InputException(
                    file.toString(),
                    0,
                    "the list was not updated, because the implementation was not tested",
                    "Fix that first, then run the update again");
        }
    }

    /** An update would delete every entry of a list for another suite, and any rule with a misspelled symptom. */
    private static void requireSameSuite(Source source, RunResult result) {
        Set<String> listed = new HashSet<>();
        IgnoreFile ignoreFile = source.content().isEmpty()
                ? IgnoreFile.EMPTY
                : IgnoreFileReader.read(source).forRun(result);
        ignoreFile.groups().stream()
                .filter(group -> result.sides().contains(group.place().side()))
                .forEach(group -> listed.add(group.place().endpoint()));
        ignoreFile.selectors().stream()
                .filter(selector -> selector.by() == IgnoreFile.By.ID)
                .map(selector -> selector.text().split("/", -1))
                .filter(parts -> parts.length == 4
                        && result.sides().stream().anyMatch(side -> side.label().equals(parts[0])))
                .forEach(parts -> listed.add(parts[2]));
        Set<String> names = listed.stream()
                .map(key -> key.substring(key.lastIndexOf('.') + 1))
                .collect(Collectors.toSet());
        long known = result.tests().origin().ir().endpoints().stream()
                .map(Endpoint::name)
                .distinct()
                .filter(names::contains)
                .count();
        List<IgnoreAudit.Problem> problems = IgnoreAudit.of(ignoreFile, result);
        for (IgnoreAudit.Problem problem : problems) {
            if (problem.defect() == IgnoreAudit.Defect.UNKNOWN_SYMPTOM) {
                throw new InputException(
                        source.name(),
                        problem.line(),
                        "the list was not updated, because " + problem.text().replaceFirst("\\.$", ""),
                        "Then run the update again");
            }
        }
        Set<Node> unmatched = problems.stream()
                .filter(problem -> problem.defect() == IgnoreAudit.Defect.NAMES_NOTHING)
                .map(IgnoreAudit.Problem::node)
                .collect(Collectors.toSet());
        List<IgnoreFile.Selector> globs = ignoreFile.selectors().stream()
                .filter(selector -> selector.by() == IgnoreFile.By.GLOB
                        && (selector.side() == null || result.sides().contains(selector.side())))
                .toList();
        long unmatchedGlobs =
                globs.stream().filter(glob -> unmatched.contains(glob.node())).count();
        int all = names.size() + globs.size();
        long matching = known + globs.size() - unmatchedGlobs;
        boolean forAnotherSuite =
                names.size() >= MIN_UNKNOWN_ENDPOINTS ? known * 2 < names.size() : matching == 0 && all > 0;
        // A comparison judges only entries about breaks, and their endpoints may well be gone.
        if (!result.comparesVersions() && (forAnotherSuite || (unmatchedGlobs > 0 && matching * 2 < all))) {
            throw new InputException(
                    source.name(),
                    0,
                    "the list was not updated, because only " + matching + " of the " + all
                            + " endpoints and globs in it fit this suite",
                    "Give the suite or the IR that the list is for, or take those entries out");
        }
    }

    private static Source read(Path file) {
        return Files.notExists(file) ? Source.of(file.toString(), "") : Source.file(file);
    }

    private static String entries(int count) {
        return count + (count == 1 ? " entry" : " entries");
    }
}
