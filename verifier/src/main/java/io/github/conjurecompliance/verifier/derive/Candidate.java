package io.github.conjurecompliance.verifier.derive;

import io.github.conjurecompliance.verifier.suite.CaseIds;
import io.github.conjurecompliance.verifier.suite.Kind;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.tree.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A case that the budget may still cut. {@code content} gives the TestCase object without its label and kind. */
record Candidate(
        Section section,
        Kind kind,
        String title,
        String topic,
        String clause,
        Level level,
        Set<Check> checks,
        int rank,
        Supplier<Node> content) {
    private static final int NAME_LENGTH = 80;

    static Candidate firm(
            Section section, Kind kind, String title, String topic, String clause, int rank, Supplier<Node> content) {
        return new Candidate(section, kind, title, topic, clause, Level.MUST, Set.of(), rank, content);
    }

    /** The title as part of an id. The hash keeps apart titles that differ only in what an id cannot hold. */
    String name() {
        String words = CaseIds.part(title.replace("$.", "").replace("$", "body"))
                .replaceAll("-+", "-")
                .replace("-.", ".");
        return words.substring(0, Math.min(words.length(), NAME_LENGTH)) + "-"
                + CaseIds.hash(title).substring(0, 4);
    }

    Node write(@Nullable String hint) {
        List<Node.Member> members = new ArrayList<>();
        members.add(new Node.Member(
                "label",
                Node.fields(
                        "name",
                        name(),
                        "title",
                        title,
                        "topic",
                        topic,
                        "clause",
                        clause,
                        "level",
                        level,
                        "checks",
                        checks.isEmpty() ? null : new TreeSet<>(checks),
                        "hint",
                        hint)));
        if (kind == Kind.NEGATIVE) {
            members.add(new Node.Member("kind", Node.of(kind)));
        }
        members.addAll(content.get().members());
        return Node.object(members);
    }
}
