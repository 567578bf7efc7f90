/** Decides, with no I/O, whether what happened in a case is what had to happen. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.judge;

import org.jspecify.annotations.NullMarked;
