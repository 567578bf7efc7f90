package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.result.ApiChange;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A comparison of two versions as lines for a terminal or a log. */
final class ChangeText {
    private static final int EXAMPLES = 10;

    private ChangeText() {}

    /** {@code withExamples} is false where each break is shown elsewhere, as it is in JUnit. */
    static String of(ChangeOverview overview, boolean withExamples, @Nullable Path html) {
        List<String> out = new ArrayList<>(List.of(overview.verdict()));
        out.addAll(overview.summary().deployment());
        overview.byEffect().forEach((effect, changes) -> {
            out.add("\n" + effect.heading() + ":");
            changes.forEach(
                    change -> out.add("  " + ChangeOverview.location(change) + ": " + ChangeOverview.line(change)));
        });
        if (withExamples) {
            examples(out, overview);
        }
        out.add("");
        overview.warnings().forEach(warning -> out.add("Warning: " + warning));
        out.add(overview.scope());
        if (html != null) {
            out.add("Report: " + Texts.oneLine(html.toAbsolutePath().normalize().toString()));
        }
        return String.join("\n", out);
    }

    private static void examples(List<String> out, ChangeOverview overview) {
        List<ApiChange> breaking = overview.byEffect().getOrDefault(ApiChange.Effect.BREAKING, List.of());
        for (ApiChange change : MarkdownSummary.head(breaking, EXAMPLES)) {
            out.add("\n" + String.join("\n  ", ChangeOverview.example(change)));
        }
        if (breaking.size() > EXAMPLES) {
            out.add("\nThe page that --report-dir writes has examples of the other breaks.");
        }
        List<ApiChange> toAccept = overview.toAccept();
        if (!toAccept.isEmpty()) {
            out.add("\n" + ChangeOverview.HOW_TO_ACCEPT + ":\n");
            out.add(ChangeOverview.ignoreList(MarkdownSummary.head(toAccept, EXAMPLES)));
        }
        if (toAccept.size() > EXAMPLES) {
            out.add("\nAdd --update-ignored to write the rules for all of them.");
        }
    }
}
