/** The verification server: it serves the client cases, checks each request and records each run. Also its control API, and a run's handle on one, wherever it is. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.server;

import org.jspecify.annotations.NullMarked;
