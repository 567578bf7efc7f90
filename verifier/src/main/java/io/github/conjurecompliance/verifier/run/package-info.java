/** The one runner: a configuration and an implementation give a verdict for each case, and then a result. JUnit and the command line are fronts on it. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.run;

import org.jspecify.annotations.NullMarked;
