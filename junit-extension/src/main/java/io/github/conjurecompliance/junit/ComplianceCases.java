package io.github.conjurecompliance.junit;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;

/**
 * The class's cases, as a parameter of a {@link org.junit.jupiter.api.TestFactory} method. A class that has such a
 * method is run by Jupiter alone, so all of Jupiter's features apply to it. The kit implements this; later versions may
 * add to it.
 */
public interface ComplianceCases {
    /** A tree of section, endpoint and case, and then the checks on the whole run. A class may ask for it once. */
    Stream<DynamicNode> dynamicTests();
}
