package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.By;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Group;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Place;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Selector;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestList;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The cases that an implementation is known not to pass. docs/ignore-lists.md gives the format. */
public final class IgnoreList {
    private final String file;
    private final IgnoreFile ignoreFile;

    private final Map<Place, Map<String, IgnoreEntry>> texts = new HashMap<>();
    private final Set<Baseline> baselines;
    private final Map<String, List<Selector>> ids = new HashMap<>();
    private final List<Selector> patterns = new ArrayList<>();

    /**
     * Indexes {@link #patterns} by a part that a matching id must have, or by "", so that a case is not tried on every
     * pattern.
     */
    private final Map<String, List<Integer>> byPart = new HashMap<>();

    IgnoreList(String file, IgnoreFile ignoreFile, Set<Baseline> baselines) {
        this.baselines = baselines;
        this.file = file;
        this.ignoreFile = ignoreFile;

        for (Group group : ignoreFile.groups()) {
            Map<String, IgnoreEntry> listed = texts.computeIfAbsent(group.place(), place -> new HashMap<>());
            for (Node text : group.texts()) {
                listed.putIfAbsent(text.text(), new IgnoreEntry(true, file + ":" + text.line(), null, null, false));
            }
        }
        for (Selector selector : ignoreFile.selectors()) {
            if (selector.by() == By.ID) {
                ids.computeIfAbsent(selector.text(), id -> new ArrayList<>(1)).add(selector);
            } else if (selector.narrowers().isEmpty()) {
                String part = selector.plainParts().stream().reduce("", (first, later) -> later);
                byPart.computeIfAbsent(part, unused -> new ArrayList<>(1)).add(patterns.size());
                patterns.add(selector);
            }
        }
    }

    public static IgnoreList none() {
        return new IgnoreList("", IgnoreFile.EMPTY, Set.of());
    }

    /**
     * Throws {@code InputException} if the file is not an ignore list. Stale entries are reported by {@link #problems}.
     */
    public static IgnoreList load(Source source) {
        return new IgnoreList(source.name(), IgnoreFileReader.read(source), Set.of());
    }

    /** The same list, which also excuses the bugs that these runtimes are known to have. */
    public IgnoreList with(Set<Baseline> others) {
        return new IgnoreList(file, ignoreFile, others);
    }

    /**
     * The entry for a case that shows this symptom, or none. An exact entry that gives no reason takes that of the first
     * pattern which covers the case too.
     */
    public Optional<IgnoreEntry> find(TestInfo test, @Nullable Symptom symptom) {
        IgnoreEntry exact = byId(test, symptom);
        if (exact == null) {
            exact = byText(test);
        }
        IgnoreEntry pattern = explains(exact) ? null : byPattern(test, symptom);
        if (exact == null || pattern == null) {
            return Optional.ofNullable(exact == null ? pattern : exact)
                    .or(() -> bySymptom(test, symptom))
                    .or(() -> inBaseline(test, symptom));
        }
        return Optional.of(
                new IgnoreEntry(true, exact.location(), pattern.reason(), pattern.link(), pattern.deliberate()));
    }

    /**
     * Stale entries, stale patterns and unknown sections, each as one line that starts with its place. They are
     * warnings, and failures under strict. An exact entry whose case passes is not here, since the case itself fails.
     */
    public List<String> problems(RunResult result) {
        return IgnoreAudit.of(ignoreFile, result).stream()
                .map(problem -> file + ":" + problem.line() + ": " + problem.text())
                .toList();
    }

    /** The problems that show without a run, for each side that the suite has cases for. */
    public List<String> problems(TestList tests) {
        Set<Side> sides = EnumSet.noneOf(Side.class);
        tests.tests().forEach(test -> sides.add(test.side()));
        return problems(new RunResult(file, tests, sides, false, List.of()));
    }

    @Nullable
    IgnoreEntry byText(TestInfo test) {
        return texts.getOrDefault(Place.of(test), Map.of()).get(test.listedText());
    }

    boolean hasRuleFor(TestInfo test, @Nullable Symptom symptom) {
        return byId(test, symptom) != null || byPattern(test, symptom) != null;
    }

    /** A passing case matches its id whatever the rule's symptoms are, so that it is reported as stale. */
    private @Nullable IgnoreEntry byId(TestInfo test, @Nullable Symptom symptom) {
        IgnoreEntry found = null;
        for (Selector id : ids.getOrDefault(test.listedId(), List.of())) {
            if (!explains(found) && isFor(id, test) && (symptom == null || id.admits(symptom))) {
                found = id.ignoreEntry();
            }
        }
        return found;
    }

    private @Nullable IgnoreEntry byPattern(TestInfo test, @Nullable Symptom symptom) {
        List<Integer> candidates = new ArrayList<>();
        for (String part : (test.listedId() + "/").split("/", -1)) {
            candidates.addAll(byPart.getOrDefault(part, List.of()));
        }
        Collections.sort(candidates);
        for (int candidate : candidates) {
            Selector pattern = patterns.get(candidate);
            if (isFor(pattern, test) && pattern.admits(symptom) && pattern.covers(test)) {
                return pattern.ignoreEntry();
            }
        }
        return null;
    }

    /** In a shared list, a wide glob that is meant for an implementation must not excuse a break of the API. */
    private static boolean isFor(Selector selector, TestInfo test) {
        return !test.has(TestTrait.API_CHANGE) || selector.isAboutBreaks();
    }

    /**
     * A random case has no id that a list could know, so any rule for its side that names its symptom covers it. In an
     * application, the rule has to name a case of the same endpoint too.
     */
    private Optional<IgnoreEntry> bySymptom(TestInfo test, @Nullable Symptom symptom) {
        if (!test.has(TestTrait.RANDOM) || symptom == null) {
            return Optional.empty();
        }
        List<TestInfo> sameEndpoint = test.has(TestTrait.APPLICATION) ? test.siblings() : List.of();

        return ignoreFile.selectors().stream()
                .filter(selector ->
                        selector.by() != By.SYMPTOM && !selector.symptoms().isEmpty() && selector.admits(symptom))
                .filter(selector -> selector.side() == null || selector.side() == test.side())
                .filter(selector -> !test.has(TestTrait.APPLICATION)
                        || sameEndpoint.stream().anyMatch(selector::covers))
                .findFirst()
                .map(Selector::ignoreEntry)
                .map(entry ->
                        new IgnoreEntry(false, entry.location(), entry.reason(), entry.link(), entry.deliberate()));
    }

    private Optional<IgnoreEntry> inBaseline(TestInfo test, @Nullable Symptom symptom) {
        if (symptom == null) {
            return Optional.empty();
        }
        return baselines.stream()
                .filter(baseline -> baseline.has(test.side(), symptom))
                .findFirst()
                .map(baseline -> new IgnoreEntry(
                        false,
                        "the baseline " + baseline.label(),
                        "A known bug of " + baseline.runtime() + ".",
                        null,
                        false,
                        baseline.runtime()));
    }

    static boolean explains(@Nullable IgnoreEntry ignoreEntry) {
        return ignoreEntry != null
                && (ignoreEntry.reason() != null || ignoreEntry.link() != null || ignoreEntry.deliberate());
    }
}
