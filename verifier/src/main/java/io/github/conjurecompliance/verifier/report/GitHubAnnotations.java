package io.github.conjurecompliance.verifier.report;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.result.ApiChange;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.SourceLine;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Workflow commands that make GitHub Actions mark the changed lines of a pull request. */
public final class GitHubAnnotations {
    private GitHubAnnotations() {}

    /** {@code inRepository} turns a file's name into its path from the repository's root. */
    public static List<String> of(RunResult result, UnaryOperator<String> inRepository) {
        List<String> commands = new ArrayList<>();
        for (ApiChange change : requireNonNull(result.tests().changes(result)).changes()) {
            String level = change.status() == Status.FAILED ? "error" : level(change.effect());
            if (level == null) {
                continue;
            }
            // An annotation can only mark a line of the new version.
            SourceLine nearest = change.nearest();
            String place = nearest == null
                    ? ""
                    : "file=" + property(inRepository.apply(nearest.file())) + ",line=" + nearest.line() + ",";
            List<String> lines = new ArrayList<>(
                    change.effect() == ApiChange.Effect.BREAKING
                            ? ChangeOverview.example(change)
                            : List.of(change.sentence()));
            if (!change.location().equals(nearest)) {
                lines.add("It was at " + ChangeOverview.location(change) + ".");
            }
            commands.add("::" + level + " " + place + "title="
                    + property(change.effect().heading()) + "::" + message(String.join("\n", lines)));
        }
        return commands;
    }

    private static @Nullable String level(ApiChange.Effect effect) {
        return switch (effect) {
            case BREAKING, UNSTABLE, LOOSER_SAFETY -> "warning";
            case SERVERS_FIRST, READERS_FIRST -> "notice";
            case ACCEPTED, NOT_COMPARED, SOURCE_ONLY, SAFE -> null;
        };
    }

    private static String message(String text) {
        return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
    }

    private static String property(String text) {
        return message(Texts.oneLine(text)).replace(":", "%3A").replace(",", "%2C");
    }
}
