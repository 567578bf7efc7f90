package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.BuiltInSuite;
import io.github.conjurecompliance.verifier.format.IrText;
import io.github.conjurecompliance.verifier.suite.Suite;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The API and the cases of one seed. Three seeds in a row, such as 0 to 2, share out the rows of one covering array.
 * Users keep generated code and case ids, so a seed has to give the same API in every release.
 */
public record GeneratedSuite(long seed) implements BuiltInSuite {
    public static final String NAME = "generated";

    static final int SEEDS_OF_AN_ARRAY = 3;
    static final List<Family> FAMILIES = List.of(
            TypeShapeFamily.PLAIN,
            TypeShapeFamily.INDIRECT,
            TypeShapeFamily.ALIASED_CONTAINERS,
            TypeShapeFamily.NESTED,
            new SignatureFamily(),
            new MemberNameFamily(),
            new TypeNameFamily(),
            LayoutFamily.ORDER,
            LayoutFamily.PACKAGES,
            new MetadataFamily());

    @Override
    public String options() {
        return "--suite " + NAME + " --seed " + seed;
    }

    @Override
    public Source ir() {
        return irOf(api());
    }

    @Override
    public Suite load() {
        long first = seed - Math.floorMod(seed, SEEDS_OF_AN_ARRAY);
        String note = "Seed " + seed + " has a third of the combinations. Seeds " + first + " to "
                + (first + SEEDS_OF_AN_ARRAY - 1) + " together have them all.";
        // As a partial suite, it leaves the ignore rules of other seeds alone.
        Suite.Header header = new Suite.Header(
                NAME + "-" + seed + "-test-cases.json",
                null,
                true,
                false,
                List.of(note),
                Suite.Origin.BUNDLED,
                Suite.Application.NONE,
                List.of());
        ApiBuilder api = api();
        return ShapeCases.suite(header, irOf(api), api::purpose);
    }

    List<Combination> combinations(Family family) {
        List<Combination> rows = CoveringArray.of(family, new Random(Math.floorDiv(seed, SEEDS_OF_AN_ARRAY)));
        int part = Math.floorMod(seed, SEEDS_OF_AN_ARRAY);
        return IntStream.range(0, rows.size())
                .filter(index -> index % SEEDS_OF_AN_ARRAY == part)
                .mapToObj(rows::get)
                .toList();
    }

    private ApiBuilder api() {
        ApiBuilder api = new ApiBuilder();
        for (Family family : FAMILIES) {
            api.startTopic(family.topic());
            combinations(family).forEach(combination -> family.add(combination, api));
        }
        return api;
    }

    private Source irOf(ApiBuilder api) {
        return Source.of(NAME + "-" + seed + ".conjure.json", IrText.print(api.ir()));
    }
}
