package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.Listing.Group;
import io.github.conjurecompliance.verifier.ignore.Listing.Selector;
import io.github.conjurecompliance.verifier.ignore.Listing.Unknown;
import io.github.conjurecompliance.verifier.ignore.edit.Insertion;
import io.github.conjurecompliance.verifier.ignore.edit.ListText;
import io.github.conjurecompliance.verifier.ignore.edit.Removal;
import io.github.conjurecompliance.verifier.model.IgnoreEntry;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Verdict;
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
import java.util.stream.Stream;

/** The content that an ignore list has after an update, how many entries that added and removed, and what it newly excuses. */
record Revision(Bytes content, int added, int removed, List<Verdict> excused) {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** Throws {@link InputException} rather than give content that does not read back as it was meant. */
    static Revision of(Source source, RunResult result) {
        Listing before = ListingReader.read(source);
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

    private static Revision edit(Source source, Listing before, RunResult result, boolean first) {
        boolean yaml = Documents.isYaml(source.name(), source.text());
        Changes changes = new Changes(before, result);
        Node more = changes.additions();
        List<Node> top = Removal.children(before.root());
        // A list with no entry left is still a document that other tools can read.
        if (more.members().isEmpty()
                && (top.isEmpty() ? source.text().isBlank() : changes.removals().containsAll(top))) {
            more = skeleton(result);
        }
        // Adding comes first, so that an endpoint whose entries are all replaced keeps its place.
        Source grown = more.members().isEmpty()
                ? source
                : encoded(source, Insertion.merge(new ListText(source.text(), yaml), before.root(), more));
        Listing middle = ListingReader.read(grown);
        Set<Node> removals = new Changes(middle, result).removals();
        Source revised = removals.isEmpty()
                ? grown
                : encoded(source, Removal.remove(new ListText(grown.text(), yaml), middle.root(), removals));

        Listing after = ListingReader.read(revised);
        List<String> added = entries(ListingReader.read(Source.of("added.json", more.toString())), Set.of());
        List<String> all = entries(middle, Set.of());
        List<String> kept = entries(middle, removals);
        if (!all.equals(Stream.concat(entries(before, Set.of()).stream(), added.stream())
                        .sorted()
                        .toList())
                || !kept.equals(entries(after, Set.of()))) {
            throw notEditable(source);
        }
        int removed = all.size() - kept.size();
        if (new Changes(after, result).additions().members().isEmpty()) {
            return new Revision(revised.content(), added.size(), removed, changes.uncovered());
        } else if (!first) {
            throw notEditable(source);
        }
        // A rule that has no fixed case left is gone, so the random cases that it covered need one of their own.
        Revision rest = edit(revised, after, result, false);
        return new Revision(rest.content(), added.size() + rest.added(), removed + rest.removed(), changes.uncovered());
    }

    private static Node skeleton(RunResult result) {
        Map<String, Object> sides = new TreeMap<>();
        result.sides().forEach(side -> sides.put(side.label(), Map.of()));
        return Node.of(sides);
    }

    /** All that a list means, in a form that compares. */
    private static List<String> entries(Listing listing, Set<Node> without) {
        List<String> entries = new ArrayList<>();
        for (Group group : listing.groups()) {
            String place = group.place().toString();
            group.texts().stream()
                    .filter(text -> !without.contains(text))
                    .forEach(text -> entries.add(place + text.text()));
        }
        for (Selector selector : listing.selectors()) {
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
        for (Unknown unknown : listing.unknowns()) {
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
