package io.github.conjurecompliance.verifier.report;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.report.StoredReport.Entry;
import io.github.conjurecompliance.verifier.report.StoredReport.Result;
import io.github.conjurecompliance.verifier.result.Notice;
import io.github.conjurecompliance.verifier.result.Symptom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Several reports side by side: a column for each, and a row for each case that any of them has. */
final class Grid {
    /** {@code results} has an item for each report, which is null where that did not run the case. */
    record Row(String id, String title, List<@Nullable Result> results) {}

    /** How a case fared in the second of two reports, beside the first. */
    enum Change {
        BROKE("Broke"),
        FIXED("Fixed"),
        NEW("Newly tested, and not passing"),
        LOST("No longer tested"),
        OTHER("Changed status");

        private final String words;

        Change(String words) {
            this.words = words;
        }

        String words() {
            return words;
        }

        /** Whether each of its cases has a bug, in one of the two reports. */
        boolean hasBugs() {
            return this == BROKE || this == NEW || this == FIXED;
        }
    }

    private final List<StoredReport> reports;
    private final List<String> names;
    private final Map<String, List<Row>> topics = new TreeMap<>();

    Grid(List<StoredReport> reports) {
        this.reports = reports;
        this.names = names(reports);
        Set<String> ids = new LinkedHashSet<>();
        reports.forEach(report -> ids.addAll(report.cases().keySet()));
        boolean bothSides = ids.stream().anyMatch(id -> id.startsWith("client/"))
                && ids.stream().anyMatch(id -> id.startsWith("server/"));
        for (String id : ids) {
            // A bare report has no topics, so the section in the id stands in.
            String[] parts = id.split("/", 3);
            String topic = parts.length == 3 ? parts[1] : "cases";
            String title = id.substring(id.lastIndexOf('/') + 1);
            List<@Nullable Result> results = new ArrayList<>();
            for (StoredReport report : reports) {
                Entry entry = report.cases().get(id);
                results.add(entry == null ? null : entry.result());
                if (entry != null) {
                    topic = Objects.requireNonNullElse(entry.topic(), topic);
                    title = Objects.requireNonNullElse(entry.title(), title);
                }
            }
            topics.computeIfAbsent((bothSides ? parts[0] + ": " : "") + topic, key -> new ArrayList<>())
                    .add(new Row(id, title, results));
        }
    }

    List<StoredReport> reports() {
        return reports;
    }

    /** No two are equal. */
    List<String> names() {
        return names;
    }

    Map<String, List<Row>> topics() {
        return topics;
    }

    /** What qualifies one report's score, and whether the scores can be compared at all. */
    List<Notice> notices() {
        Map<Notice, List<String>> concerned = new LinkedHashMap<>();
        for (int i = 0; i < reports.size(); i++) {
            for (Notice notice : reports.get(i).notices()) {
                concerned.computeIfAbsent(notice, key -> new ArrayList<>()).add(names.get(i));
            }
        }
        List<Notice> notices = new ArrayList<>();
        concerned.forEach((notice, who) -> notices.add(new Notice(
                notice.label(), (who.size() == reports.size() ? "" : String.join(", ", who) + ": ") + notice.text())));
        int cases = topics.values().stream().mapToInt(List::size).sum();
        if (reports.stream().anyMatch(report -> report.cases().size() < cases)) {
            notices.add(new Notice(
                    "Different cases",
                    "The reports contain different cases. Each score covers only the cases of its own report."));
        } else if (reports.stream()
                        .map(StoredReport::suiteDigest)
                        .filter(Objects::nonNull)
                        .distinct()
                        .count()
                > 1) {
            notices.add(new Notice("Different suites", "The runs did not all use the same suite files."));
        }
        return notices;
    }

    /** Null unless there are two reports with a case in common, of which the first counts as the earlier. */
    @Nullable
    Map<Change, List<Row>> changes() {
        if (reports.size() != 2
                || Collections.disjoint(
                        reports.get(0).cases().keySet(), reports.get(1).cases().keySet())) {
            return null;
        }
        Map<Change, List<Row>> changes = new EnumMap<>(Change.class);
        changes.put(Change.BROKE, new ArrayList<>());
        changes.put(Change.FIXED, new ArrayList<>());
        for (List<Row> rows : topics.values()) {
            for (Row row : rows) {
                Change change = change(row.results().get(0), row.results().get(1));
                if (change != null) {
                    changes.computeIfAbsent(change, key -> new ArrayList<>()).add(row);
                }
            }
        }
        return changes;
    }

    /** Rows by what is wrong in the second report or, if that is fixed, in the first. The worst harm comes first. */
    static Map<String, List<Row>> byBug(List<Row> rows) {
        Map<String, List<Row>> groups = new LinkedHashMap<>();
        rows.stream()
                .sorted(Comparator.comparing(
                        row -> Optional.ofNullable(buggy(row).symptom())
                                .map(Symptom::harm)
                                .orElse(Symptom.Harm.UNTESTED)))
                .forEach(row -> groups.computeIfAbsent(buggy(row).problem(), problem -> new ArrayList<>())
                        .add(row));
        return groups;
    }

    private static Result buggy(Row row) {
        Result after = requireNonNull(row.results().get(1));
        return after.behavedCorrectly() ? requireNonNull(row.results().get(0)) : after;
    }

    private static @Nullable Change change(@Nullable Result before, @Nullable Result after) {
        if (after == null || !after.wasTested()) {
            return before != null && before.wasTested() ? Change.LOST : null;
        } else if (before == null || !before.wasTested()) {
            return after.behavedCorrectly() ? null : Change.NEW;
        } else if (before.behavedCorrectly() != after.behavedCorrectly()) {
            return after.behavedCorrectly() ? Change.FIXED : Change.BROKE;
        }
        return before.status() == after.status() ? null : Change.OTHER;
    }

    private static List<String> names(List<StoredReport> reports) {
        List<String> names = reports.stream()
                .map(report -> Objects.requireNonNullElse(report.name(), place(report.file())))
                .toList();
        names = apart(
                names,
                i -> reports.get(i).name() == null
                        ? ""
                        : " (" + place(reports.get(i).file()) + ")");
        return apart(names, i -> " " + (i + 1));
    }

    /** Adds a suffix to each name that another has too. */
    private static List<String> apart(List<String> names, IntFunction<String> suffix) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + (Collections.frequency(names, names.get(i)) > 1 ? suffix.apply(i) : ""))
                .toList();
    }

    /** The file's name, or its folder's where it is just report.json. */
    private static String place(String file) {
        String[] parts = file.split("[/\\\\]", -1);
        String last = parts[parts.length - 1];
        return last.equals("report.json") && parts.length > 1
                ? parts[parts.length - 2]
                : last.replaceAll("\\.json$", "");
    }
}
