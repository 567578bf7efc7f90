package io.github.conjurecompliance.verifier.plan;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.BuiltInSuite;
import io.github.conjurecompliance.verifier.format.BundledSuite;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.generate.GeneratedSuite;
import io.github.conjurecompliance.verifier.result.TestList;
import io.github.conjurecompliance.verifier.run.TestSet;
import io.github.conjurecompliance.verifier.run.TestSource;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.scope.Exclusions;
import io.github.conjurecompliance.verifier.source.application.ApplicationSource;
import io.github.conjurecompliance.verifier.source.breaking.Breaking;
import io.github.conjurecompliance.verifier.source.derive.Derivation;
import io.github.conjurecompliance.verifier.source.explore.ExploreSource;
import io.github.conjurecompliance.verifier.source.explore.Explorer;
import io.github.conjurecompliance.verifier.source.suite.SuiteSource;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which tests a run has. With neither file they are those of a built-in suite, and with only an IR a suite is derived from it.
 *
 * @param options apply where the suite is derived; a built-in suite takes their exclusions, and random cases their seed
 * @param sides those to derive cases and to make random cases for
 * @param explore how many random cases each of those sides gets
 * @param previousIr set where the tests compare that with {@code ir}, and there is no suite
 */
public record TestChoice(
        BuiltInSuite builtIn,
        @Nullable Source cases,
        @Nullable Source ir,
        DeriveOptions options,
        Set<Side> sides,
        int explore,
        @Nullable Source previousIr) {
    /** The tests, and the suite that a verification server has to serve for them. A comparison has none. */
    public record Loaded(TestSet tests, @Nullable Suite suite) {
        public Suite requireSuite() {
            return requireNonNull(suite, "a comparison has no suite");
        }
    }

    public TestChoice(
            BuiltInSuite builtIn,
            @Nullable Source cases,
            @Nullable Source ir,
            DeriveOptions options,
            Set<Side> sides,
            int explore) {
        this(builtIn, cases, ir, options, sides, explore, null);
    }

    /** Only the generated suite depends on the seed. */
    public static BuiltInSuite builtInSuite(String name, long seed) {
        return name.equalsIgnoreCase(GeneratedSuite.NAME)
                ? new GeneratedSuite(seed)
                : Stream.of(BundledSuite.values())
                        .filter(suite -> suite.name().equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                "there is no built-in suite " + Texts.quote(name), "Give core, shapes or generated"));
    }

    public static TestChoice comparing(Source previousIr, Source ir) {
        return new TestChoice(BundledSuite.CORE, null, ir, DeriveOptions.DEFAULTS, Set.of(), 0, previousIr);
    }

    /** The tests of a suite, and then those of further sources. */
    public static TestSet testsOf(Suite suite, TestSource... more) {
        return testsOf(suite, 0, 0, more);
    }

    private static TestSet testsOf(Suite suite, int explore, long seed, TestSource... more) {
        List<TestSource> sources = new ArrayList<>(List.of(new SuiteSource(suite)));
        if (suite.testsApplication()) {
            sources.add(new ApplicationSource(suite, explore, seed));
        }
        sources.addAll(List.of(more));
        TestList.Origin origin = new TestList.Origin(
                suite.name(),
                suite.version(),
                suite::digest,
                suite.notes(),
                suite.isPartial(),
                suite.header().excludes(),
                suite.leftOut().stream()
                        .map(gone -> new TestList.Topic(gone.side(), gone.topic()))
                        .toList(),
                suite.ir());
        return new TestSet(origin, suite.secrets(), sources);
    }

    public Loaded load() {
        if (previousIr != null) {
            return new Loaded(Breaking.tests(previousIr, requireNonNull(ir)), null);
        } else if (explore < 0) {
            throw new InputException("the number of cases to explore is " + explore, "Give 0 or more");
        }
        Suite suite = suite();
        DeriveOptions random = suite.origin() == Suite.Origin.DERIVED ? options : DeriveOptions.ofSeed(options.seed());
        return new Loaded(
                explore == 0
                        ? testsOf(suite)
                        : testsOf(
                                suite,
                                explore,
                                options.seed(),
                                new ExploreSource(suite, Explorer.of(suite, explore, random, sides))),
                suite);
    }

    private Suite suite() {
        if (ir != null && builtIn != BundledSuite.CORE) {
            throw new InputException(
                    "you gave both a built-in suite and an IR of your own",
                    "Keep one. To run a part of a built-in suite, give the run the exclusions that the IR was written with");
        }
        Suite suite = cases != null
                ? SuiteReader.read(cases, ir == null ? builtIn.ir() : ir)
                : ir != null ? Derivation.derive(ir, options, sides) : builtIn.load();
        return suite.isBundled() && options.excludes() ? new Exclusions(builtIn.ir(), options).from(suite) : suite;
    }
}
