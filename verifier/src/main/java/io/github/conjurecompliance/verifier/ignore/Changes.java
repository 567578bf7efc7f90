package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.ignore.Listing.By;
import io.github.conjurecompliance.verifier.ignore.Listing.Group;
import io.github.conjurecompliance.verifier.ignore.Listing.Place;
import io.github.conjurecompliance.verifier.ignore.Listing.Selector;
import io.github.conjurecompliance.verifier.ignore.edit.Removal;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Section;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an ignore list has to gain and lose to agree with a run. */
final class Changes {
    /** A longer text is listed by its id, as a failure's message suggests too. */
    private static final int LONGEST_TEXT = 200;

    private final Listing listing;
    private final RunResult result;
    private final RunIndex index;
    // Asked once for each repeat of a text, of which there can be thousands.
    private final IdentityHashMap<List<Case>, Boolean> anyPassed = new IdentityHashMap<>();

    Changes(Listing listing, RunResult result) {
        this.listing = listing;
        this.result = result;
        this.index = new RunIndex(result);
    }

    /** The verdicts that need an entry and have none. */
    List<Verdict> uncovered() {
        IgnoreList list = new IgnoreList("", listing, Set.of());
        return result.verdicts().stream()
                .filter(this::needsAnEntry)
                .filter(verdict ->
                        list.find(verdict.testCase(), verdict.symptom()).isEmpty())
                .toList();
    }

    /** The entries to add, as an ignore list of their own. */
    Node additions() {
        IgnoreList list = new IgnoreList("", listing, Set.of());
        Set<Case> failing = result.verdicts().stream()
                .filter(verdict -> needsAnEntry(verdict) && !verdict.testCase().isExplored())
                .map(Verdict::testCase)
                .collect(Collectors.toSet());
        boolean byText = isInRfcForm();
        Map<String, Map<String, Map<String, Set<String>>>> sides = new LinkedHashMap<>();
        List<String> ids = new ArrayList<>();
        IdentityHashMap<List<Case>, Boolean> allFail = new IdentityHashMap<>();
        for (Case testCase : result.suite().cases()) {
            List<Case> repeats = index.cases(Place.of(testCase), testCase.text());
            boolean listed = list.byText(testCase) != null;
            // A text names all of its repeats. Where those do not fare alike, only ids can tell them apart.
            boolean needed =
                    listed ? anyPassed(repeats) && !index.passed(testCase.id()) : byText && failing.contains(testCase);
            Verdict verdict = index.verdict(testCase.id());
            if (!needed || list.hasRuleFor(testCase, verdict == null ? null : verdict.symptom())) {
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
        List<Node> rules = new ArrayList<>();
        Verdict.bySymptom(uncovered()).forEach((symptom, verdicts) -> {
            List<Verdict> fixed = verdicts.stream()
                    .filter(verdict -> !byText && !verdict.testCase().isExplored())
                    .toList();
            if (!fixed.isEmpty()) {
                rules.add(rule(symptom, fixed));
            }
            if (verdicts.stream()
                    .map(Verdict::testCase)
                    .anyMatch(drawn -> drawn.isExplored()
                            && fixed.stream()
                                    .noneMatch(verdict -> verdict.testCase().side() == drawn.side()))) {
                rules.add(Node.of(By.SYMPTOM.key(), List.of(symptom.id()))
                        .with("reason", symptom.sentence())
                        .with(By.TOPIC.key(), List.of(Section.EXPLORE.key())));
            }
        });
        if (!ids.isEmpty()) {
            rules.add(Node.of(By.ID.key(), ids));
        }
        return Node.of(sides).with(ListingReader.RULES, rules.isEmpty() ? null : rules);
    }

    /** Other harnesses read the RFC's form, so a list that is in that form stays in it, even while it has no entry. */
    private boolean isInRfcForm() {
        List<Selector> selectors = listing.forSuite(result.suite()).selectors();
        if (result.suite().versions() != null) {
            return false;
        }
        return selectors.isEmpty()
                ? !sections().isEmpty()
                : listing.groups().stream().anyMatch(group -> !group.texts().isEmpty())
                        && selectors.stream().noneMatch(selector -> selector.by() == By.SYMPTOM);
    }

    private List<Node> sections() {
        return listing.root().members().stream()
                .flatMap(side -> side.value().members().stream())
                .filter(section -> ListingReader.sections(Side.SERVER).contains(section.key()))
                .map(Node.Member::value)
                .toList();
    }

    private boolean needsAnEntry(Verdict verdict) {
        Finding finding = verdict.finding();
        return finding != null
                && (result.strict() || finding.level() == Level.MUST)
                && (verdict.ignoreEntry() == null || verdict.ignoreEntry().runtime() == null);
    }

    /** A derived suite's ids change with the API, so its rule has none. New ids join their symptom's rule, but for a deliberate one. */
    private Node rule(Symptom symptom, List<Verdict> verdicts) {
        Node named = Node.of(By.SYMPTOM.key(), List.of(symptom.id()));
        List<String> ids =
                verdicts.stream().map(verdict -> verdict.testCase().id()).toList();
        return rules().filter(rule ->
                        String.valueOf(rule.get(By.SYMPTOM.key())).equals(String.valueOf(named.get(By.SYMPTOM.key()))))
                .filter(rule -> !Shape.items(rule, By.ID.key()).isEmpty()
                        && !ListingReader.deliberate(rule)
                        && Stream.of(By.GLOB.key(), By.TOPIC.key(), "side").allMatch(key -> rule.get(key) == null))
                .findFirst()
                .map(rule -> rule.with(By.ID.key(), ids))
                .orElse(named.with("reason", symptom.sentence())
                        .with(By.ID.key(), result.suite().origin() == Suite.Origin.DERIVED ? null : ids));
    }

    private Stream<Node> rules() {
        return listing.root().members().stream()
                .filter(top -> top.key().equals(ListingReader.RULES))
                .flatMap(top -> top.value().items().stream());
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
                        case UNKNOWN_SYMPTOM -> false;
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
            if (selector.by() == By.ID && index.hasNoUseFor(selector, selector.text())) {
                removed.add(selector.node());
            }
        }
        prune(removed);
        if (listing.selectors().isEmpty() && removed.containsAll(sections())) {
            // An empty section is what keeps the list in the RFC's form.
            sections().stream().findFirst().ifPresent(removed::remove);
        }
        return removed;
    }

    /** A side's own key always stays, since it marks the list as being for that side. */
    private void prune(Set<Node> removed) {
        // Without its last symptom, or without the last of what narrows its symptoms, a rule would cover more than it
        // did.
        rules().forEach(rule -> {
            List<Node> symptoms = Shape.items(rule, By.SYMPTOM.key());
            List<Node> others = Stream.of(By.ID, By.GLOB, By.TOPIC)
                    .flatMap(by -> Shape.items(rule, by.key()).stream())
                    .toList();
            if (!symptoms.isEmpty()
                    && !others.isEmpty()
                    && (removed.containsAll(symptoms) || removed.containsAll(others))) {
                removed.addAll(symptoms);
                removed.addAll(others);
            }
        });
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
