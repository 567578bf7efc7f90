/** The verification server, its control API, and a run's handle on one. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.server;

import org.jspecify.annotations.NullMarked;
