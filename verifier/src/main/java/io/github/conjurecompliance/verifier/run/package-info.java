/** The one runner, behind JUnit and the command line: verdicts, and then a result. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.run;

import org.jspecify.annotations.NullMarked;
