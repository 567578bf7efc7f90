package io.github.conjurecompliance.verifier.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a few whole combinations that together contain every allowed combination of each group of factors. It starts each
 * one from values that have not met yet, and gives every other factor the value that adds the most.
 */
final class CoveringArray {
    private final Family family;
    private final Random random;
    /** By group, the values that have met. */
    private final List<Set<List<String>>> covered = new ArrayList<>();

    private final List<List<Factor>> groups;

    private CoveringArray(Family family, Random random) {
        this.family = family;
        this.random = random;
        this.groups = family.groups();
        groups.forEach(group -> covered.add(new HashSet<>()));
    }

    static List<Combination> of(Family family, Random random) {
        return new CoveringArray(family, random).rows();
    }

    private List<Combination> rows() {
        List<Combination> rows = new ArrayList<>();
        for (List<Factor> group : groups) {
            for (Combination start : shuffled(allOf(group))) {
                Combination row = countNew(start, group.get(0)) == 0 ? null : complete(start);
                if (row != null) {
                    rows.add(row);
                    for (int i = 0; i < groups.size(); i++) {
                        covered.get(i).add(valuesOf(groups.get(i), row));
                    }
                }
            }
        }
        return rows;
    }

    private static List<Combination> allOf(List<Factor> group) {
        List<Combination> all = List.of(Combination.EMPTY);
        for (Factor factor : group) {
            all = all.stream()
                    .flatMap(start -> factor.values().stream().map(value -> start.with(factor, value)))
                    .toList();
        }
        return all;
    }

    /** Null if no allowed combination has these values. */
    private @Nullable Combination complete(Combination start) {
        if (family.forbids(start)) {
            return null;
        }
        Factor next = family.factors().stream()
                .filter(factor -> !start.has(factor))
                .findFirst()
                .orElse(null);
        if (next == null) {
            return start;
        }
        List<String> values = shuffled(next.values());
        Map<String, Integer> gains = new HashMap<>();
        values.forEach(value -> gains.put(value, countNew(start.with(next, value), next)));
        values.sort(Comparator.comparing(value -> -gains.getOrDefault(value, 0)));
        for (String value : values) {
            Combination row = complete(start.with(next, value));
            if (row != null) {
                return row;
            }
        }
        return null;
    }

    /** In how many of the factor's groups these values would meet for the first time. */
    private int countNew(Combination combination, Factor factor) {
        int count = 0;
        for (int i = 0; i < groups.size(); i++) {
            List<Factor> group = groups.get(i);
            if (group.contains(factor)
                    && group.stream().allMatch(combination::has)
                    && !covered.get(i).contains(valuesOf(group, combination))) {
                count++;
            }
        }
        return count;
    }

    private static List<String> valuesOf(List<Factor> group, Combination combination) {
        return group.stream().map(combination::get).toList();
    }

    private <T> List<T> shuffled(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, random);
        return copy;
    }
}
