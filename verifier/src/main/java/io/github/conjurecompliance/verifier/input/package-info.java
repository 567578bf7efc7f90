/** Reads the files that users hand over, however they were saved, and holds the kit's limits. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.input;

import org.jspecify.annotations.NullMarked;
