package io.github.conjurecompliance.verifier.scope;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.input.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a suite is derived.
 *
 * @param seed chooses among boundary values, and among equally informative cases where the budget cuts
 * @param budget the most cases for one endpoint
 * @param include globs over services and endpoints; none means all
 * @param excludeTypes types that no case may contain, by name
 * @param samples a JSON or YAML object that lists, by type name, the only values to use for that type
 * @param cannotGenerate a list from verify-generator, whose definitions are left out of a built-in suite
 */
public record DeriveOptions(
        long seed,
        int budget,
        List<String> include,
        List<String> exclude,
        List<String> excludeTypes,
        @Nullable Source samples,
        @Nullable Source cannotGenerate) {
    public static final int DEFAULT_BUDGET = 96;
    public static final DeriveOptions DEFAULTS = ofSeed(0);

    /** Room for one request, one response to accept, one to reject and one error. */
    public static final int LEAST_BUDGET = 4;

    /** Whether cases are left out that the defaults would give. */
    public boolean narrows() {
        return seed != 0 || budget < DEFAULT_BUDGET || excludes();
    }

    public boolean excludes() {
        return !include.isEmpty() || !exclude.isEmpty() || !excludeTypes.isEmpty() || cannotGenerate != null;
    }

    public static DeriveOptions ofSeed(long seed) {
        return new DeriveOptions(seed, DEFAULT_BUDGET, List.of(), List.of(), List.of(), null);
    }

    public DeriveOptions {
        if (budget < LEAST_BUDGET) {
            throw new InputException(
                    "the budget is " + budget + " cases for each endpoint", "Give at least " + LEAST_BUDGET);
        }
    }

    public DeriveOptions(
            long seed,
            int budget,
            List<String> include,
            List<String> exclude,
            List<String> excludeTypes,
            @Nullable Source samples) {
        this(seed, budget, include, exclude, excludeTypes, samples, null);
    }

    public DeriveOptions withBudget(int other) {
        return new DeriveOptions(seed, other, include, exclude, excludeTypes, samples, cannotGenerate);
    }
}
