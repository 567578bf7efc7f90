package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.suite.Case;
import java.util.Optional;

/** What the runner needs of an ignore list. */
@FunctionalInterface
public interface Exemptions {
    Exemptions NONE = testCase -> Optional.empty();

    /** The entry that covers the case; an exact one comes before a pattern. */
    Optional<Exemption> find(Case testCase);
}
