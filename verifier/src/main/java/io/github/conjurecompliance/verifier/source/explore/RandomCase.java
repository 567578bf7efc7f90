package io.github.conjurecompliance.verifier.source.explore;

import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Case;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A random case, as its verdict shows it. */
class RandomCase extends CaseTest {
    private final String id;
    private final @Nullable TestInfo parent;

    /** {@code parent} is the test that made the case, or null for that test itself. */
    RandomCase(Case testCase, String id, @Nullable TestInfo parent) {
        super(testCase);
        this.id = id;
        this.parent = parent;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public TestInfo parent() {
        return parent == null ? this : parent;
    }

    @Override
    public List<TestInfo> siblings() {
        Stream<TestInfo> fixed = testCase().suite().cases(side()).stream()
                .filter(other -> other.endpointKey().equals(endpointKey()))
                .map(CaseTest::new);
        return Stream.concat(Stream.of(parent()), fixed).toList();
    }

    @Override
    public Set<TestTrait> traits() {
        Set<TestTrait> traits = EnumSet.of(TestTrait.RANDOM);
        traits.addAll(super.traits());
        return traits;
    }
}
