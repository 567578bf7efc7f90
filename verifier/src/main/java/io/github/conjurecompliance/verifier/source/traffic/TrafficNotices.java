package io.github.conjurecompliance.verifier.source.traffic;

import io.github.conjurecompliance.verifier.result.Notice;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the traffic as a whole, and says what it covered and what could not be checked. */
final class TrafficNotices {
    private static final int NAMES_SHOWN = 8;
    private static final int PROBLEMS_KEPT = 10;

    long calls;
    long misses;
    long preflights;
    long others;
    long failing;

    private final Usage usage;
    private final Map<Gap, Long> gaps = new EnumMap<>(Gap.class);
    private final Set<String> problems = new LinkedHashSet<>();
    private final Set<String> bases = new LinkedHashSet<>();

    TrafficNotices(Usage usage) {
        this.usage = usage;
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    void noteGap(Gap gap) {
        gaps.merge(gap, 1L, Long::sum);
    }

    boolean noteProblem(String text) {
        return problems.size() < PROBLEMS_KEPT && problems.add(text);
    }

    /** {@code alternatives} are the other base URLs at which the file seems to have calls. */
    void noteBase(Path file, @Nullable BaseUrl base, boolean wasFound, List<String> alternatives) {
        if (base != null && wasFound) {
            bases.add(Texts.oneLine(base + ", found in " + file + "."));
        }
        if (!alternatives.isEmpty()) {
            bases.add(Texts.oneLine(
                    file + " may also have calls under " + some(alternatives) + ". To check those, give --base-url."));
        }
    }

    boolean hasGaps() {
        return !gaps.isEmpty() || !problems.isEmpty();
    }

    String score() {
        return failing + " of " + count(calls + misses + preflights, "exchange") + " failed";
    }

    List<Notice> all(List<String> unknownRoutes) {
        List<Notice> notices = new ArrayList<>();
        add(notices, "Base URL", List.copyOf(bases));
        List<String> traffic = new ArrayList<>(List.of(count(calls, "call") + " of the API"));
        Stream.of(
                        Map.entry(preflights, count(preflights, "preflight request")),
                        Map.entry(misses, count(misses, "request") + " for no endpoint"),
                        Map.entry(others, count(others, "request") + " outside the API"))
                .filter(part -> part.getKey() > 0)
                .forEach(part -> traffic.add(part.getValue()));
        notices.add(new Notice("Traffic", String.join(", ", traffic) + "."));
        List<String> unchecked = new ArrayList<>();
        gaps.forEach((gap, times) -> unchecked.add("In " + count(times, "exchange") + ", " + gap.reason() + "."));
        unchecked.addAll(problems);
        add(notices, "Not checked", unchecked);
        if (calls == 0) {
            notices.add(new Notice(
                    "No calls",
                    "No request reached an endpoint of the IR. Check the IR, and the base URL that the client uses."
                            + (unknownRoutes.isEmpty()
                                    ? ""
                                    : "\nThe client asked for " + Texts.oneLine(some(unknownRoutes)) + ".")));
            return notices;
        }
        StringJoiner covered = new StringJoiner(", ", "", ".");
        List<String> unused = new ArrayList<>();
        for (Usage.Category category : Usage.Category.values()) {
            List<Usage.Item> items = items(category);
            List<String> names = items.stream()
                    .filter(item -> item.uses == 0)
                    .map(Usage.Item::shortName)
                    .toList();
            if (!items.isEmpty()) {
                covered.add(items.size() - names.size() + " of " + count(items.size(), category.noun));
            }
            // The summary lists the endpoints itself.
            if (!names.isEmpty() && category != Usage.Category.ENDPOINTS) {
                unused.add(Texts.oneLine(count(names.size(), category.noun) + ": " + some(names) + "."));
            }
        }
        notices.add(new Notice("Coverage", covered.toString()));
        add(notices, "Not used", unused);
        List<String> deprecated = usage.items().stream()
                .filter(item -> item.deprecated && item.uses > 0)
                .map(item -> item.shortName() + " (" + count(item.uses, "use") + ")")
                .toList();
        add(
                notices,
                "Deprecated, and still in use",
                deprecated.isEmpty() ? List.of() : List.of(Texts.oneLine(some(deprecated) + ".")));
        return notices;
    }

    /** The content of traffic-coverage.json, which has one line for each part of the API. */
    String coverageJson() {
        Node file = Node.of("formatVersion", 1);
        for (Usage.Category category : Usage.Category.values()) {
            file = file.with(category.key, Node.array(items(category), item -> Node.of(
                            "name", item.owner.packageName() + "." + item.shortName())
                    .with("uses", item.uses)
                    .with("deprecated", item.deprecated ? true : null)));
        }
        return JsonText.print(file, (node, depth) -> depth < 2);
    }

    private List<Usage.Item> items(Usage.Category category) {
        return usage.items().stream().filter(item -> item.category == category).toList();
    }

    private static void add(List<Notice> notices, String label, List<String> lines) {
        if (!lines.isEmpty()) {
            notices.add(new Notice(label, String.join("\n", lines)));
        }
    }

    private static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN)))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }
}
