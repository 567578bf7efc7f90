package io.github.conjurecompliance.verifier.reduce;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the few items of a list that a failure needs, with one binary search for each. */
final class Bisection {
    private Bisection() {}

    /** The whole list must fail. Returns null if the failure needs more than {@code limit} items. */
    static <T> @Nullable List<T> needed(List<T> items, int limit, Predicate<List<T>> fails) {
        List<T> needed = new ArrayList<>();
        List<T> candidates = items;
        while (!candidates.isEmpty() && !fails.test(needed)) {
            if (needed.size() == limit) {
                return null;
            }
            // The last item of the shortest prefix that fails is needed, and no later one is.
            int passing = 0;
            int failing = candidates.size();
            while (failing - passing > 1) {
                int middle = (passing + failing) / 2;
                List<T> tried = new ArrayList<>(candidates.subList(0, middle));
                tried.addAll(needed);
                if (fails.test(tried)) {
                    failing = middle;
                } else {
                    passing = middle;
                }
            }
            needed.add(0, candidates.get(passing));
            candidates = candidates.subList(0, passing);
        }
        return needed;
    }
}
