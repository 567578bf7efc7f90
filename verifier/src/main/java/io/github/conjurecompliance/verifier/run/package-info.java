/** Runs tests against an implementation, for JUnit and the command line alike. It does not know how a test was made. */
@NullMarked
package io.github.conjurecompliance.verifier.run;

import org.jspecify.annotations.NullMarked;
