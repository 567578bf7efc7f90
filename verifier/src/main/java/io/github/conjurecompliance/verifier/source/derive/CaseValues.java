package io.github.conjurecompliance.verifier.source.derive;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.value.Choices;
import io.github.conjurecompliance.verifier.value.FullChoices;
import io.github.conjurecompliance.verifier.value.Generator;
import io.github.conjurecompliance.verifier.value.Mutator;
import io.github.conjurecompliance.verifier.value.TypeOptions;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Supplies the values of derived cases, according to the user's seed and samples. */
record CaseValues(Generator generator, Mutator mutator, TypeOptions types, long seed) {
    /** See {@link TypeOptions#generator} for {@code unknowns}. */
    static CaseValues of(TypeOptions types, long seed, boolean unknowns) {
        Generator generator = types.generator(unknowns);
        return new CaseValues(generator, new Mutator(generator), types, seed);
    }

    /** A non-negative number that depends only on the seed and the text. */
    long hash(String text) {
        return new SplittableRandom(seed ^ (Long.parseLong(CaseIds.hash(text), 16) << 16)).nextLong() >>> 1;
    }

    @Nullable
    Node smallest(Type type) {
        return generator.smallest(type);
    }

    /** The type must have a value. Another {@code owner} gets other boundary values. */
    Node fullest(Type type, String owner) {
        return generate(type, fullChoices(owner, any -> null, FullChoices.ANY_VARIANT));
    }

    FullChoices fullChoices(String owner, Function<Type, @Nullable Node> given, int variant) {
        return new FullChoices(generator, types, path -> hash(owner + path), given, variant);
    }

    Node generate(Type type, Choices choices) {
        return requireNonNull(generator.generate(type, choices));
    }
}
