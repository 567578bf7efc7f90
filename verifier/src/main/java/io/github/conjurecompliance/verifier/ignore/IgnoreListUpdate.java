package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes an ignore list from a run, by editing its text, so that all which need not change stays as it was typed. */
public final class IgnoreListUpdate {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    // Beside an entry that fits, an endpoint or two may simply have been renamed.
    private static final int FEWEST_FOREIGN = 3;

    private IgnoreListUpdate() {}

    /**
     * Adds the cases that fail and removes the entries that are stale. A missing file is created.
     *
     * @return lines for the user, which are safe to print
     * @throws InputException if the run or the file does not allow an update; the file is then unchanged
     */
    public static String write(Path file, RunResult result) {
        checkReached(file, result);
        Source source = read(file);
        requireSameSuite(source, result);
        Revision revision = Revision.of(source, result);
        if (revision.content().equals(source.content())) {
            return Texts.oneLine("The ignore list " + file + " is up to date.");
        }
        try {
            return UpdateLock.holding(file, PATIENCE, () -> {
                Source latest = read(file);
                return replace(
                        file, latest.content().equals(source.content()) ? revision : Revision.of(latest, result));
            });
        } catch (IOException e) {
            throw new InputException(
                    file.toString(), 0, "the list cannot be written (" + e + ")", "Check its folder's permissions");
        }
    }

    private static String replace(Path file, Revision revision) {
        boolean created = Files.notExists(file);
        OutputFile.write(file, "the list", revision.content());
        return excuses(revision.excused())
                + Texts.oneLine(
                        created
                                ? "Created the ignore list " + file + " with " + entries(revision.added()) + "."
                                : "Updated the ignore list " + file + ": added " + entries(revision.added())
                                        + " and removed " + revision.removed() + ".");
    }

    /** From now on the build is green with these, so this is the moment to look. */
    private static String excuses(List<Verdict> excused) {
        StringBuilder grave = new StringBuilder();
        StringBuilder others = new StringBuilder();
        Verdict.bySymptom(excused).forEach((symptom, verdicts) -> (symptom.harm() == Symptom.Harm.BREAKS
                                || symptom.harm() == Symptom.Harm.UNTESTED
                        ? grave
                        : others)
                .append("  " + symptom.id() + " (" + Texts.count(verdicts.size(), "case") + "): " + symptom.sentence()
                        + "\n"));
        return (grave.isEmpty()
                        ? ""
                        : "The update excuses these symptoms, which break valid traffic or leave endpoints untested:\n"
                                + grave)
                + (others.isEmpty()
                        ? ""
                        : (grave.isEmpty() ? "The update excuses these symptoms:\n" : "It excuses these too:\n")
                                + others);
    }

    private static void checkReached(Path file, RunResult result) {
        if (!result.standing().isTested()) {
            throw new InputException(
                    file.toString(),
                    0,
                    "the list was not updated, because the implementation was not tested",
                    "Fix that first, then run the update again");
        }
    }

    /** A list for another suite would lose every entry and every comment, and a rule with a misspelled symptom its own. */
    private static void requireSameSuite(Source source, RunResult result) {
        Set<String> listed = new HashSet<>();
        Listing listing = source.content().isEmpty()
                ? Listing.EMPTY
                : ListingReader.read(source).forSuite(result.suite());
        listing.groups().stream()
                .filter(group -> result.sides().contains(group.place().side()))
                .forEach(group -> listed.add(group.place().endpoint()));
        listing.selectors().stream()
                .filter(selector -> selector.by() == Listing.By.ID)
                .map(selector -> selector.text().split("/", -1))
                .filter(parts -> parts.length == 4
                        && result.sides().stream().anyMatch(side -> side.label().equals(parts[0])))
                .forEach(parts -> listed.add(parts[2]));
        Set<String> names = listed.stream()
                .map(key -> key.substring(key.lastIndexOf('.') + 1))
                .collect(Collectors.toSet());
        long known = result.suite().ir().endpoints().stream()
                .map(Endpoint::name)
                .distinct()
                .filter(names::contains)
                .count();
        List<Audit.Problem> problems = Audit.of(listing, result);
        for (Audit.Problem problem : problems) {
            if (problem.flaw() == Audit.Flaw.UNKNOWN_SYMPTOM) {
                throw new InputException(
                        source.name(),
                        problem.line(),
                        "the list was not updated, because " + problem.text().replaceFirst("\\.$", ""),
                        "Then run the update again");
            }
        }
        Set<Node> idle = problems.stream()
                .filter(problem -> problem.flaw() == Audit.Flaw.NAMES_NOTHING)
                .map(Audit.Problem::node)
                .collect(Collectors.toSet());
        List<Listing.Selector> globs = listing.selectors().stream()
                .filter(selector -> selector.by() == Listing.By.GLOB
                        && (selector.side() == null || result.sides().contains(selector.side())))
                .toList();
        long idleGlobs =
                globs.stream().filter(glob -> idle.contains(glob.node())).count();
        int all = names.size() + globs.size();
        long fitting = known + globs.size() - idleGlobs;
        boolean foreign = names.size() >= FEWEST_FOREIGN ? known * 2 < names.size() : fitting == 0 && all > 0;
        // A comparison judges only entries about breaks, and their endpoints may well be gone.
        if (result.suite().versions() == null && (foreign || (idleGlobs > 0 && fitting * 2 < all))) {
            throw new InputException(
                    source.name(),
                    0,
                    "the list was not updated, because only " + fitting + " of the " + all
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
