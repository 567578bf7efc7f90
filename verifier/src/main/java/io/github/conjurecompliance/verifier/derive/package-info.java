/** Derives a suite of client cases from any IR, the same for the same IR and seed. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.derive;

import org.jspecify.annotations.NullMarked;
