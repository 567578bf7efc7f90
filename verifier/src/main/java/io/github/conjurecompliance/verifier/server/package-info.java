/** The verification server: it serves the client cases, judges each request, and keeps a ledger for each run. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.server;

import org.jspecify.annotations.NullMarked;
