package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.Listing.By;
import io.github.conjurecompliance.verifier.ignore.Listing.Group;
import io.github.conjurecompliance.verifier.ignore.Listing.Place;
import io.github.conjurecompliance.verifier.ignore.Listing.Selector;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.IgnoreEntry;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cases that an implementation is known not to pass. docs/ignore-lists.md gives the format. */
public final class IgnoreList {
    private final String file;
    private final Listing listing;

    private final Map<Place, Map<String, IgnoreEntry>> texts = new HashMap<>();
    private final Set<Baseline> baselines;
    private final Map<String, List<Selector>> ids = new HashMap<>();
    private final List<Selector> patterns = new ArrayList<>();

    /** Positions in {@link #patterns} by a part that an id must have, or by "", so that a case is not tried on them all. */
    private final Map<String, List<Integer>> byPart = new HashMap<>();

    IgnoreList(String file, Listing listing, Set<Baseline> baselines) {
        this.baselines = baselines;
        this.file = file;
        this.listing = listing;

        for (Group group : listing.groups()) {
            Map<String, IgnoreEntry> listed = texts.computeIfAbsent(group.place(), place -> new HashMap<>());
            for (Node text : group.texts()) {
                listed.putIfAbsent(text.text(), new IgnoreEntry(true, file + ":" + text.line(), null, null, false));
            }
        }
        for (Selector selector : listing.selectors()) {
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
        return new IgnoreList("", Listing.EMPTY, Set.of());
    }

    /** Throws {@code InputException} if the file is not an ignore list. What is merely stale is in the problems. */
    public static IgnoreList load(Source source) {
        return new IgnoreList(source.name(), ListingReader.read(source), Set.of());
    }

    /** The same list, which also excuses the symptoms that these runtimes are known to have. */
    public IgnoreList with(Set<Baseline> others) {
        return new IgnoreList(file, listing, others);
    }

    /**
     * The entry for a case that shows this symptom, or none. An exact entry that gives no reason takes that of the first
     * pattern which covers the case too.
     */
    public Optional<IgnoreEntry> find(Case testCase, @Nullable Symptom symptom) {
        IgnoreEntry exact = byId(testCase, symptom);
        if (exact == null) {
            exact = byText(testCase);
        }
        IgnoreEntry pattern = explains(exact) ? null : byPattern(testCase, symptom);
        if (exact == null || pattern == null) {
            return Optional.ofNullable(exact == null ? pattern : exact)
                    .or(() -> bySymptom(testCase, symptom))
                    .or(() -> inBaseline(testCase, symptom));
        }
        return Optional.of(
                new IgnoreEntry(true, exact.location(), pattern.reason(), pattern.link(), pattern.deliberate()));
    }

    /**
     * Stale entries, stale patterns and unknown sections, each as one line that starts with its place. They are
     * warnings, and failures under strict. An exact entry whose case passes is not here, since the case itself fails.
     */
    public List<String> problems(RunResult result) {
        return Audit.of(listing, result).stream()
                .map(problem -> file + ":" + problem.line() + ": " + problem.text())
                .toList();
    }

    /** The problems that show without a run, for each side that the suite has cases for. */
    public List<String> problems(Suite suite) {
        Set<Side> sides = EnumSet.noneOf(Side.class);
        suite.cases().forEach(testCase -> sides.add(testCase.side()));
        return problems(new RunResult(file, suite, sides, false, List.of()));
    }

    @Nullable
    IgnoreEntry byText(Case testCase) {
        return texts.getOrDefault(Place.of(testCase), Map.of()).get(testCase.text());
    }

    boolean hasRuleFor(Case testCase, @Nullable Symptom symptom) {
        return byId(testCase, symptom) != null || byPattern(testCase, symptom) != null;
    }

    /** A case that passes is named whatever the rule's symptoms, so that it is taken off the list. */
    private @Nullable IgnoreEntry byId(Case testCase, @Nullable Symptom symptom) {
        return ids.getOrDefault(testCase.listedId(), List.of()).stream()
                .filter(id -> isFor(id, testCase) && (symptom == null || id.admits(symptom)))
                .map(Selector::ignoreEntry)
                .reduce((first, later) -> explains(first) ? first : later)
                .orElse(null);
    }

    private @Nullable IgnoreEntry byPattern(Case testCase, @Nullable Symptom symptom) {
        return Stream.of((testCase.listedId() + "/").split("/", -1))
                .flatMap(part -> byPart.getOrDefault(part, List.of()).stream())
                .sorted()
                .map(patterns::get)
                .filter(pattern -> isFor(pattern, testCase) && pattern.admits(symptom) && pattern.covers(testCase))
                .findFirst()
                .map(Selector::ignoreEntry)
                .orElse(null);
    }

    /** An implementation's wide glob, in a list that is shared, must not accept a break of the API. */
    private static boolean isFor(Selector selector, Case testCase) {
        return !testCase.isComparison() || selector.isAboutBreaks();
    }

    /** A random case has no id that a list could know, so any rule for its side that names its symptom covers it. */
    private Optional<IgnoreEntry> bySymptom(Case testCase, @Nullable Symptom symptom) {
        return !testCase.isExplored() || symptom == null
                ? Optional.empty()
                : listing.selectors().stream()
                        .filter(selector -> selector.by() != By.SYMPTOM
                                && !selector.symptoms().isEmpty()
                                && selector.admits(symptom))
                        .filter(selector -> selector.side() == null || selector.side() == testCase.side())
                        .findFirst()
                        .map(Selector::ignoreEntry)
                        .map(entry -> new IgnoreEntry(
                                false, entry.location(), entry.reason(), entry.link(), entry.deliberate()));
    }

    private Optional<IgnoreEntry> inBaseline(Case testCase, @Nullable Symptom symptom) {
        return baselines.stream()
                .filter(baseline -> symptom != null && baseline.has(testCase.side(), symptom))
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
