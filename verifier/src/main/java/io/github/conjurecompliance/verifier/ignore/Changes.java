package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.ignore.Listing.By;
import io.github.conjurecompliance.verifier.ignore.Listing.Group;
import io.github.conjurecompliance.verifier.ignore.Listing.Place;
import io.github.conjurecompliance.verifier.ignore.Listing.Selector;
import io.github.conjurecompliance.verifier.ignore.edit.Removal;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Level;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What an ignore list has to gain and lose to agree with a run. */
final class Changes {
    /** A longer text is listed by its id, as a failure's message suggests too. */
    private static final int LONGEST_TEXT = 200;

    private final Listing listing;
    private final RunResult result;
    private final RunIndex index;
    // Asked once for each repeat of a text, of which there can be thousands.
    private final Map<List<Case>, Boolean> anyPassed = new IdentityHashMap<>();

    Changes(Listing listing, RunResult result) {
        this.listing = listing;
        this.result = result;
        this.index = new RunIndex(result);
    }

    /** The entries to add, as an ignore list of their own. */
    Node additions() {
        IgnoreList list = new IgnoreList("", listing);
        Set<Case> failing = new HashSet<>();
        for (Verdict verdict : result.verdicts()) {
            Finding finding = verdict.finding();
            if (finding != null && (result.strict() || finding.level() == Level.MUST)) {
                failing.add(verdict.testCase());
            }
        }
        Map<String, Map<String, Map<String, Set<String>>>> sides = new LinkedHashMap<>();
        List<String> ids = new ArrayList<>();
        Map<List<Case>, Boolean> allFail = new IdentityHashMap<>();
        for (Case testCase : result.suite().cases()) {
            List<Case> repeats = index.cases(Place.of(testCase), testCase.text());
            boolean listed = list.byText(testCase) != null;
            // A text names all of its repeats. Where those do not fare alike, only ids can tell them apart.
            boolean needed = listed ? anyPassed(repeats) && !index.passed(testCase.id()) : failing.contains(testCase);
            if (!needed || list.hasRuleFor(testCase)) {
                continue;
            }
            if (allFail.computeIfAbsent(repeats, failing::containsAll)
                    && testCase.text().length() <= LONGEST_TEXT) {
                sides.computeIfAbsent(testCase.side().label(), key -> new LinkedHashMap<>())
                        .computeIfAbsent(testCase.section().key(), key -> new LinkedHashMap<>())
                        .computeIfAbsent(testCase.endpointKey(), key -> new LinkedHashSet<>())
                        .add(testCase.text());
            } else {
                ids.add(testCase.id());
            }
        }
        Map<String, Object> more = new LinkedHashMap<>(sides);
        if (!ids.isEmpty()) {
            more.put(ListingReader.RULES, List.of(Map.of(By.ID.key(), ids)));
        }
        return Node.of(more);
    }

    /** The values to take out, with the endpoints, sections and rules that are empty without them. */
    Set<Node> removals() {
        Set<Node> removed = new HashSet<>();
        // A pattern that matches nothing may be for another suite, and its reason is someone's work.
        Set<Node> explained = listing.selectors().stream()
                .filter(selector -> selector.by() != By.ID && IgnoreList.explains(selector.ignoreEntry()))
                .map(Selector::node)
                .collect(Collectors.toSet());
        for (Audit.Problem problem : Audit.of(listing, result)) {
            Node node = problem.node();
            boolean goes =
                    switch (problem.flaw()) {
                        case ALL_PASS -> true;
                        // A partial run changes nothing beyond its own cases.
                        case NAMES_NOTHING -> !result.isPartial() && !explained.contains(node);
                        // What stands under a misspelled key is someone's work, which the warning helps to save.
                        case UNKNOWN_KEY -> !result.isPartial() && isEmpty(node);
                    };
            if (goes) {
                removed.add(node);
            }
        }
        for (Group group : listing.groups()) {
            for (Node text : group.texts()) {
                if (removed.contains(group.member().value()) || anyPassed(index.cases(group.place(), text.text()))) {
                    removed.add(text);
                }
            }
        }
        for (Selector selector : listing.selectors()) {
            if (selector.by() == By.ID && index.passed(selector.text())) {
                removed.add(selector.node());
            }
        }
        prune(removed);
        return removed;
    }

    /** A side's own key always stays, since it marks the list as being for that side. */
    private void prune(Set<Node> removed) {
        for (Node.Member top : listing.root().members()) {
            if (!top.key().equals(ListingReader.RULES)) {
                Removal.children(top.value()).forEach(section -> prune(section, removed));
                continue;
            }
            for (Node rule : top.value().items()) {
                if (Removal.children(rule).stream()
                        .flatMap(value -> value.items().stream())
                        .allMatch(removed::contains)) {
                    removed.add(rule);
                }
            }
            prune(top.value(), removed);
        }
    }

    private static void prune(Node node, Set<Node> removed) {
        List<Node> children = Removal.children(node);
        children.forEach(child -> prune(child, removed));
        if (!children.isEmpty() && removed.containsAll(children)) {
            removed.add(node);
        }
    }

    private boolean anyPassed(List<Case> cases) {
        return anyPassed.computeIfAbsent(cases, all -> all.stream().anyMatch(testCase -> index.passed(testCase.id())));
    }

    private static boolean isEmpty(Node node) {
        return node.is(Node.Kind.NULL)
                || (node.text().isEmpty() && Removal.children(node).isEmpty());
    }
}
