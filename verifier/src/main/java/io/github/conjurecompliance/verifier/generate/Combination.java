package io.github.conjurecompliance.verifier.generate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A value for each of some factors, by the factor's name. */
record Combination(Map<String, String> values) {
    static final Combination EMPTY = new Combination(Map.of());

    /** A factor that is not set has its plainest value. */
    String get(Factor factor) {
        return values.getOrDefault(factor.name(), factor.values().get(0));
    }

    boolean has(Factor factor) {
        return values.containsKey(factor.name());
    }

    /** False if the factor is not set, as is {@link #isNot}. So a rule does not reject a combination that is unfinished. */
    boolean is(Factor factor, String... any) {
        return has(factor) && List.of(any).contains(get(factor));
    }

    boolean isNot(Factor factor, String... any) {
        return has(factor) && !is(factor, any);
    }

    Combination with(Factor factor, String value) {
        Map<String, String> more = new HashMap<>(values);
        more.put(factor.name(), value);
        return new Combination(more);
    }
}
