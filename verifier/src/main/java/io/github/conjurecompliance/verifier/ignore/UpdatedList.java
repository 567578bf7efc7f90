package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Group;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Selector;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Unknown;
import io.github.conjurecompliance.verifier.ignore.edit.Insertion;
import io.github.conjurecompliance.verifier.ignore.edit.ListText;
import io.github.conjurecompliance.verifier.ignore.edit.Removal;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The content that an ignore list has after an update, how many entries that added and removed, and what it newly excuses. */
record UpdatedList(Bytes content, int added, int removed, List<Verdict> excused) {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** Throws {@link InputException} if the edited text does not parse to the intended entries. */
    static UpdatedList of(Source source, RunResult result) {
        IgnoreFile before = IgnoreFileReader.read(source);
        if (!before.unknowns().isEmpty()
                && before.unknowns().size() == before.root().members().size()
                && before.unknowns().stream().allMatch(unknown -> unknown.side() == null)) {
            throw new InputException(
                    source.name(),
                    before.root().line(),
                    "the file has none of the keys \"client\", \"server\" and \"rules\", so it was not updated",
                    "Check that it is the ignore list");
        }
        try {
            return edit(source, before, result, true);
        } catch (InputException | IndexOutOfBoundsException e) {
            InputException rejection = notEditable(source);
            rejection.initCause(e);
            throw rejection;
        }
    }

    private static UpdatedList edit(Source source, IgnoreFile before, RunResult result, boolean first) {
        boolean yaml = Documents.isYaml(source.name(), source.text());
        NeededEdits edits = new NeededEdits(before, result);
        Node more = edits.additions();
        List<Node> top = Removal.children(before.root());
        // A list with no entry left is still a document that other tools can read.
        if (more.members().isEmpty()
                && (top.isEmpty() ? source.text().isBlank() : edits.removals().containsAll(top))) {
            more = skeleton(result);
        }
        // Adding comes first, so that an endpoint whose entries are all replaced keeps its place.
        Source grown = more.members().isEmpty()
                ? source
                : encoded(source, Insertion.merge(new ListText(source.text(), yaml), before.root(), more));
        IgnoreFile middle = IgnoreFileReader.read(grown);
        Set<Node> removals = new NeededEdits(middle, result).removals();
        Source revised = removals.isEmpty()
                ? grown
                : encoded(source, Removal.remove(new ListText(grown.text(), yaml), middle.root(), removals));

        IgnoreFile after = IgnoreFileReader.read(revised);
        List<String> added = entries(IgnoreFileReader.read(Source.of("added.json", more.toString())), Set.of());
        List<String> all = entries(middle, Set.of());
        List<String> kept = entries(middle, removals);
        List<Selector> narrowed = edits.toNarrow();
        Set<Node> replaced = narrowed.stream().map(Selector::node).collect(Collectors.toSet());
        if (!all.equals(Stream.concat(entries(before, replaced).stream(), added.stream())
                        .sorted()
                        .toList())
                || !kept.equals(entries(after, Set.of()))) {
            throw notEditable(source);
        }
        int removed = all.size() - kept.size();
        // A rule with no endpoints may have hidden a bug already, so the user gets to see what it excuses too.
        List<Verdict> excused = Stream.concat(
                        edits.uncovered().stream(),
                        narrowed.stream().flatMap(selector -> IgnoreAudit.excused(selector, result)))
                .toList();
        if (new NeededEdits(after, result).additions().members().isEmpty()) {
            return new UpdatedList(revised.content(), added.size(), removed, excused);
        } else if (!first) {
            throw notEditable(source);
        }
        // A rule that has no fixed case left is gone, so the random cases that it covered need one of their own.
        UpdatedList rest = edit(revised, after, result, false);
        return new UpdatedList(rest.content(), added.size() + rest.added(), removed + rest.removed(), excused);
    }

    /** Merges keys that are no entries into the list. */
    static Bytes withSetting(Source list, Node setting) {
        IgnoreFile before = IgnoreFileReader.read(list);
        ListText text = new ListText(list.text(), Documents.isYaml(list.name(), list.text()));
        try {
            Source merged = encoded(list, Insertion.merge(text, before.root(), setting));
            if (entries(before, Set.of()).equals(entries(IgnoreFileReader.read(merged), Set.of()))) {
                return merged.content();
            }
        } catch (InputException | IndexOutOfBoundsException e) {
            InputException rejection = notEditable(list);
            rejection.initCause(e);
            throw rejection;
        }
        throw notEditable(list);
    }

    private static Node skeleton(RunResult result) {
        Map<String, Object> sides = new TreeMap<>();
        result.sides().forEach(side -> sides.put(side.label(), Map.of()));
        return Node.of(sides);
    }

    /** Every entry of a list as a string, so that two lists can be compared. */
    private static List<String> entries(IgnoreFile ignoreFile, Set<Node> without) {
        List<String> entries = new ArrayList<>();
        for (Group group : ignoreFile.groups()) {
            String place = group.place().toString();
            group.texts().stream()
                    .filter(text -> !without.contains(text))
                    .forEach(text -> entries.add(place + text.text()));
        }
        for (Selector selector : ignoreFile.selectors()) {
            if (!without.contains(selector.node()) && selector.narrowers().isEmpty()) {
                IgnoreEntry why = selector.ignoreEntry();
                entries.add(Arrays.asList(
                                selector.by(),
                                selector.text(),
                                selector.side(),
                                selector.symptoms().stream()
                                        .filter(symptom -> !without.contains(symptom))
                                        .toList(),
                                why.reason(),
                                why.link(),
                                why.deliberate())
                        .toString());
            }
        }
        for (Unknown unknown : ignoreFile.unknowns()) {
            if (!without.contains(unknown.member().value())) {
                entries.add(unknown.side()
                        + unknown.member().key()
                        + unknown.member().value());
            }
        }
        Collections.sort(entries);
        return entries;
    }

    private static Source encoded(Source like, String text) {
        Charset charset = like.charset();
        boolean marked = new String(like.content().head(4).toArray(), charset).startsWith(BYTE_ORDER_MARK);
        return new Source(like.name(), Bytes.of(((marked ? BYTE_ORDER_MARK : "") + text).getBytes(charset)));
    }

    private static InputException notEditable(Source source) {
        return new InputException(
                source.name(),
                0,
                "the list is laid out in a way that the update cannot edit safely, so it was left as it is",
                "Write it with plain keys and lists (no anchors, tags or document markers), or edit it yourself");
    }
}
