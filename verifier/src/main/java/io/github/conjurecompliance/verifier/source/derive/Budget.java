package io.github.conjurecompliance.verifier.source.derive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;

/** Chooses the candidates of one endpoint that fit its budget: the lowest ranks first, and by the seed within a rank. */
final class Budget {
    private final ToLongFunction<String> hash;
    private int left;

    /** {@code hash} orders the titles of one rank. */
    Budget(int cases, ToLongFunction<String> hash) {
        this.left = cases;
        this.hash = hash;
    }

    /** Takes as many as there is still room for, and keeps their order. */
    List<Candidate> take(List<Candidate> candidates) {
        record Hashed(int index, long hash) {}
        left += (int) candidates.stream()
                .filter(each -> each.rank() == Candidate.BEYOND_BUDGET)
                .count();
        int count = Math.min(left, candidates.size());
        left -= count;
        if (count == 0 || count == candidates.size()) {
            return candidates.subList(0, count);
        }
        // Only the rank at which the budget ends needs titles and hashes, and most candidates are in other ranks.
        int lastRank = candidates.stream().mapToInt(Candidate::rank).sorted().toArray()[count - 1];
        BitSet taken = new BitSet();
        List<Hashed> tied = new ArrayList<>();
        for (int i = 0; i < candidates.size(); i++) {
            Candidate candidate = candidates.get(i);
            if (candidate.rank() < lastRank) {
                taken.set(i);
            } else if (candidate.rank() == lastRank) {
                tied.add(new Hashed(i, hash.applyAsLong(candidate.title().get())));
            }
        }
        tied.sort(Comparator.comparingLong(Hashed::hash));
        tied.subList(0, count - taken.cardinality()).forEach(each -> taken.set(each.index()));
        return taken.stream().mapToObj(candidates::get).toList();
    }
}
