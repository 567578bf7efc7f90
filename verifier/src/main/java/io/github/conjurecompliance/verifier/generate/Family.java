package io.github.conjurecompliance.verifier.generate;

import java.util.ArrayList;
import java.util.List;

/** Some factors that are combined, and how one combination becomes definitions. */
interface Family {
    /** The topic of its cases. */
    String topic();

    List<Factor> factors();

    /** Groups of three or more factors that are combined in every way, as all pairs are. */
    default List<List<Factor>> largerGroups() {
        return List.of();
    }

    /** Whether no valid API has these values together. The combination may be unfinished. */
    default boolean forbids(Combination combination) {
        return false;
    }

    /** Adds an endpoint that has these features, with the types that it needs. */
    void add(Combination combination, ApiBuilder api);

    /** The larger groups, and then every pair. */
    default List<List<Factor>> groups() {
        List<List<Factor>> groups = new ArrayList<>(largerGroups());
        List<Factor> factors = factors();
        for (int i = 0; i < factors.size(); i++) {
            for (Factor other : factors.subList(i + 1, factors.size())) {
                groups.add(List.of(factors.get(i), other));
            }
        }
        return groups;
    }
}
