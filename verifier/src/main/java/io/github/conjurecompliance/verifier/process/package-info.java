/** Calls a client in another process through the adapter protocol, and stops that process. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.process;

import org.jspecify.annotations.NullMarked;
