package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.ignore.IgnoreFile.By;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Group;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Place;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Selector;
import io.github.conjurecompliance.verifier.ignore.edit.Removal;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The entries to add to an ignore list and to remove from it, so that it agrees with a run. */
final class NeededEdits {
    /** A longer text is listed by its id, as a failure's message suggests too. */
    private static final int LONGEST_TEXT = 200;

    private final IgnoreFile ignoreFile;
    private final RunResult result;
    private final RunIndex index;
    // Cached, because a suite can repeat a text thousands of times.
    private final IdentityHashMap<List<TestInfo>, Boolean> anyPassed = new IdentityHashMap<>();

    NeededEdits(IgnoreFile ignoreFile, RunResult result) {
        this.ignoreFile = ignoreFile;
        this.result = result;
        this.index = new RunIndex(result);
    }

    /** The verdicts that need an entry and have none. */
    List<Verdict> uncovered() {
        IgnoreList list = new IgnoreList("", ignoreFile, Set.of());
        return result.verdicts().stream()
                .filter(this::needsAnEntry)
                .filter(verdict -> list.find(verdict.test(), verdict.symptom()).isEmpty())
                .toList();
    }

    /** The entries to add, as an ignore list of their own. */
    Node additions() {
        IgnoreList list = new IgnoreList("", ignoreFile, Set.of());
        Set<TestInfo> failing = result.verdicts().stream()
                .filter(verdict -> needsAnEntry(verdict) && !verdict.test().has(TestTrait.RANDOM))
                .map(Verdict::test)
                .collect(Collectors.toSet());
        boolean byText = isInRfcForm();
        Map<String, Map<String, Map<String, Set<String>>>> sides = new LinkedHashMap<>();
        List<String> ids = new ArrayList<>();
        IdentityHashMap<List<TestInfo>, Boolean> allFail = new IdentityHashMap<>();
        for (TestInfo test : result.tests().tests()) {
            List<TestInfo> repeats = index.cases(Place.of(test), test.listedText());
            boolean listed = list.byText(test) != null;
            // An entry with a text covers every case with that text. If only some of them fail, they are listed by id.
            boolean needed = listed ? anyPassed(repeats) && !index.passed(test.id()) : byText && failing.contains(test);
            Verdict verdict = index.verdict(test.id());
            if (!needed || list.hasRuleFor(test, verdict == null ? null : verdict.symptom())) {
                continue;
            }
            if (allFail.computeIfAbsent(repeats, failing::containsAll)
                    && test.listedText().length() <= LONGEST_TEXT) {
                sides.computeIfAbsent(test.side().label(), key -> new LinkedHashMap<>())
                        .computeIfAbsent(test.section(), key -> new LinkedHashMap<>())
                        .computeIfAbsent(test.endpointKey(), key -> new LinkedHashSet<>())
                        .add(test.listedText());
            } else {
                ids.add(test.id());
            }
        }
        List<Node> rules = new ArrayList<>(narrowedRules());
        Verdict.bySymptom(uncovered()).forEach((symptom, verdicts) -> {
            List<TestInfo> cases = verdicts.stream()
                    .map(Verdict::test)
                    .filter(test -> !byText || test.has(TestTrait.RANDOM))
                    .toList();
            rules.addAll(newRules(symptom, cases));
        });
        if (!ids.isEmpty()) {
            rules.add(Node.of(By.ID.key(), ids));
        }
        return Node.of(sides).with(IgnoreFileReader.RULES, rules.isEmpty() ? null : rules);
    }

    /** Other harnesses read the RFC's form, so a list that is in that form stays in it, even while it has no entry. */
    boolean isInRfcForm() {
        List<Selector> selectors = ignoreFile.forRun(result).selectors();
        if (result.comparesVersions() || result.checksTraffic()) {
            return false;
        }
        return selectors.isEmpty()
                ? !sections().isEmpty()
                : ignoreFile.groups().stream().anyMatch(group -> !group.texts().isEmpty())
                        && selectors.stream().noneMatch(selector -> selector.by() == By.SYMPTOM);
    }

    private List<Node> sections() {
        return ignoreFile.root().members().stream()
                .flatMap(side -> side.value().members().stream())
                .filter(section -> IgnoreFileReader.sections(Side.SERVER).contains(section.key()))
                .map(Node.Member::value)
                .toList();
    }

    private boolean needsAnEntry(Verdict verdict) {
        Finding finding = verdict.finding();
        return finding != null
                && (result.strict() || finding.level() == Level.MUST)
                && (verdict.ignoreEntry() == null || verdict.ignoreEntry().runtime() == null);
    }

    /** The rule for a fixed case covers the random cases that have its symptom too, so those need no entry. */
    private List<Node> newRules(Symptom symptom, List<TestInfo> cases) {
        Function<TestInfo, String> reach =
                test -> test.side().label() + (test.has(TestTrait.APPLICATION) ? test.endpointKey() : "");
        Set<String> reached = cases.stream()
                .filter(test -> !test.has(TestTrait.RANDOM))
                .map(reach)
                .collect(Collectors.toSet());
        Map<String, Set<String>> byKey = new LinkedHashMap<>();
        cases.stream()
                .filter(test -> !test.has(TestTrait.RANDOM) || !reached.contains(reach.apply(test)))
                .flatMap(test -> RuleScope.of(test).stream())
                .forEach(scope -> byKey.computeIfAbsent(scope.key(), key -> new LinkedHashSet<>())
                        .add(scope.item()));
        Node bare = Node.of(By.SYMPTOM.key(), List.of(symptom.id())).with("reason", symptom.sentence());
        List<Node> rules = new ArrayList<>();
        // Globs join only a rule that still has this reason, since a user's reason is about certain endpoints.
        byKey.forEach((key, items) ->
                rules.add((key.equals(By.ID.key()) ? ruleForIds(bare) : bare).with(key, List.copyOf(items))));
        return rules.isEmpty() && !cases.isEmpty() ? List.of(bare) : rules;
    }

    /** New ids are added to the existing rule for their symptom, unless that rule is marked deliberate. */
    private Node ruleForIds(Node named) {
        return rules().filter(rule ->
                        String.valueOf(rule.get(By.SYMPTOM.key())).equals(String.valueOf(named.get(By.SYMPTOM.key()))))
                .filter(rule -> !Shape.items(rule, By.ID.key()).isEmpty()
                        && !IgnoreFileReader.deliberate(rule)
                        && Stream.of(By.GLOB.key(), By.TOPIC.key(), "side").allMatch(key -> rule.get(key) == null))
                .findFirst()
                .orElse(named);
    }

    /** The symptoms of the rules that excuse a bug of an application on every endpoint, and that get globs. */
    List<Selector> toNarrow() {
        Set<Node> wide = IgnoreAudit.of(ignoreFile, result).stream()
                .filter(problem -> problem.defect() == IgnoreAudit.Defect.TO_BE_NARROWED)
                .map(IgnoreAudit.Problem::node)
                .collect(Collectors.toSet());
        Set<Node> inSameRule = rules().map(rule -> Shape.items(rule, By.SYMPTOM.key()))
                .filter(symptoms -> symptoms.stream().anyMatch(wide::contains))
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        return ignoreFile.selectors().stream()
                .filter(selector -> inSameRule.contains(selector.node()))
                .toList();
    }

    /** A narrowed rule keeps the endpoints that were not tested, because they may need it. */
    private List<Node> narrowedRules() {
        List<Selector> wide = toNarrow();
        List<Node> narrowed = new ArrayList<>();
        for (Node rule : wide.isEmpty() ? List.<Node>of() : rules().toList()) {
            List<String> globs = wide.stream()
                    .filter(selector -> Shape.items(rule, By.SYMPTOM.key()).contains(selector.node()))
                    .flatMap(selector -> result.verdicts().stream()
                            .filter(verdict -> selector.covers(verdict.test()))
                            .filter(verdict -> verdict.test().has(TestTrait.RANDOM)
                                    ? selector.admits(verdict.symptom())
                                    : index.mayNeed(selector, verdict.test())))
                    .map(verdict -> RuleScope.endpointGlob(verdict.test()))
                    .distinct()
                    .toList();
            if (!globs.isEmpty()) {
                narrowed.add(rule.with(By.GLOB.key(), globs));
            }
        }
        return narrowed;
    }

    private Stream<Node> rules() {
        return ignoreFile.root().members().stream()
                .filter(top -> top.key().equals(IgnoreFileReader.RULES))
                .flatMap(top -> top.value().items().stream());
    }

    /** How many rules are taken out whole. */
    long removedRules() {
        return rules().filter(removals()::contains).count();
    }

    /** The values to take out, with the endpoints, sections and rules that are empty without them. */
    Set<Node> removals() {
        Set<Node> removed = new HashSet<>();
        // A pattern that matches nothing is kept if the user gave it a reason, because it may be for another suite.
        Set<Node> explained = ignoreFile.selectors().stream()
                .filter(selector -> selector.by() != By.ID && isExplainedByUser(selector))
                .map(Selector::node)
                .collect(Collectors.toSet());
        Set<Node> unjudged = ignoreFile.selectors().stream()
                .filter(selector -> selector.mayServeUntestedSide(result))
                .map(Selector::node)
                .collect(Collectors.toSet());
        for (IgnoreAudit.Problem problem : IgnoreAudit.of(ignoreFile, result)) {
            Node node = problem.node();
            boolean remove =
                    switch (problem.defect()) {
                        case ALL_PASS -> true;
                        case UNKNOWN_SYMPTOM, TOO_WIDE, TO_BE_NARROWED -> false;
                        // A partial run changes nothing beyond its own cases.
                        case NAMES_NOTHING -> !result.isPartial() && !explained.contains(node);
                        // Entries under a misspelled key are kept, so that the user can correct the key after the
                        // warning.
                        case UNKNOWN_KEY -> !result.isPartial() && isEmpty(node);
                    };
            if (remove && !unjudged.contains(node)) {
                removed.add(node);
            }
        }
        for (Group group : ignoreFile.groups()) {
            for (Node text : group.texts()) {
                if (removed.contains(group.member().value()) || anyPassed(index.cases(group.place(), text.text()))) {
                    removed.add(text);
                }
            }
        }
        for (Selector selector : ignoreFile.selectors()) {
            if (selector.by() == By.ID && index.hasNoUseFor(selector, selector.text())) {
                removed.add(selector.node());
            }
        }
        prune(removed);
        if (ignoreFile.selectors().isEmpty() && removed.containsAll(sections())) {
            // An empty section is what keeps the list in the RFC's form.
            sections().stream().findFirst().ifPresent(removed::remove);
        }
        return removed;
    }

    /** The update gives a rule its symptom's sentence as the reason. */
    private static boolean isExplainedByUser(Selector selector) {
        IgnoreEntry entry = selector.ignoreEntry();
        boolean generated = entry.link() == null
                && !entry.deliberate()
                && selector.symptoms().stream()
                        .map(symptom -> Symptoms.byId().get(symptom.text()))
                        .anyMatch(
                                symptom -> symptom != null && symptom.sentence().equals(entry.reason()));
        return IgnoreList.explains(entry) && !generated;
    }

    /** A side's own key always stays, since it marks the list as being for that side. */
    private void prune(Set<Node> removed) {
        // Without its last symptom, or its last id, glob or topic, a rule would cover more than before.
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
        for (Node.Member top : ignoreFile.root().members()) {
            if (!top.key().equals(IgnoreFileReader.RULES)) {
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

    private boolean anyPassed(List<TestInfo> cases) {
        return anyPassed.computeIfAbsent(cases, all -> all.stream().anyMatch(test -> index.passed(test.id())));
    }

    private static boolean isEmpty(Node node) {
        return node.is(Node.Kind.NULL)
                || (node.text().isEmpty() && Removal.children(node).isEmpty());
    }
}
