package io.github.conjurecompliance.verifier.format;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.suite.Suite;

/** A suite that needs no file of the user's: a bundled one, or one that the kit generates. */
public interface BuiltInSuite {
    /** The options that choose it, as a user types them. */
    String options();

    Source ir();

    Suite load();
}
