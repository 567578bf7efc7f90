/**
 * The one runner: a suite, an implementation and an ignore list give a verdict for each case. JUnit and the command
 * line are fronts on it. Internal: not for users.
 */
@NullMarked
package io.github.conjurecompliance.verifier.run;

import org.jspecify.annotations.NullMarked;
