/** What all of the verifier shares: its limits, and start-up work on a second thread. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier;

import org.jspecify.annotations.NullMarked;
