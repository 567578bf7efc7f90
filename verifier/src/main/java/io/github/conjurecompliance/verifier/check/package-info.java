/** Checks look at an exchange and what was expected of it, and return findings. They send nothing, and do not know which test made the exchange. */
@NullMarked
package io.github.conjurecompliance.verifier.check;

import org.jspecify.annotations.NullMarked;
