package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.input.Source;
import io.github.conjurecompliance.verifier.run.RunResult;
import io.github.conjurecompliance.wire.tree.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Writes an ignore list from a run, by editing its text, so that all which need not change stays as it was typed. */
public final class IgnoreListUpdate {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private IgnoreListUpdate() {}

    /**
     * Adds the cases that fail and removes the entries that are stale. A missing file is created.
     *
     * @return a sentence for the user
     * @throws InputException if the run or the file does not allow an update; the file is then unchanged
     */
    public static String write(Path file, RunResult result) {
        checkReached(file, result);
        Source source = read(file);
        Revision revision = Revision.of(source, result);
        if (revision.content().equals(source.content())) {
            return "The ignore list " + file + " is up to date.";
        }
        boolean created;
        try (Replacement replacement = Replacement.begin(file, PATIENCE)) {
            Source latest = read(file);
            if (!latest.content().equals(source.content())) {
                revision = Revision.of(latest, result);
            }
            created = Files.notExists(file);
            replacement.commit(revision.content());
        } catch (IOException e) {
            throw new InputException(
                    file.toString(), 0, "the list cannot be written (" + e + ")", "Check its folder's permissions");
        }
        return created
                ? "Created the ignore list " + file + " with " + entries(revision.added()) + "."
                : "Updated the ignore list " + file + ": added " + entries(revision.added()) + " and removed "
                        + revision.removed() + ".";
    }

    private static void checkReached(Path file, RunResult result) {
        if (result.hadOutage()) {
            throw new InputException(
                    file.toString(),
                    0,
                    "the list was not updated, because the implementation could not be reached or started",
                    "Mend that first, then run the update again");
        } else if (result.testedNothing()) {
            throw new InputException(
                    file.toString(),
                    0,
                    "the list was not updated, because the run tested nothing",
                    "Select at least one case that applies");
        }
    }

    private static Source read(Path file) {
        return Files.notExists(file) ? Source.of(file.toString(), "") : Source.file(file);
    }

    private static String entries(int count) {
        return count + (count == 1 ? " entry" : " entries");
    }
}
