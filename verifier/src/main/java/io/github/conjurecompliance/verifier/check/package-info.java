/** Decides, with no I/O, what an exchange shows, which valid messages vouch for a rejection, and what the verdict is. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.check;

import org.jspecify.annotations.NullMarked;
