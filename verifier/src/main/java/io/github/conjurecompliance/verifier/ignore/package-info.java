/** Reads ignore lists, finds what is stale in them, and updates them from a run. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.ignore;

import org.jspecify.annotations.NullMarked;
