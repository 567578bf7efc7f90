/** Masks secrets in everything that a run shows. A verdict gets its text from here, so no report masks anything. */
@NullMarked
package io.github.conjurecompliance.verifier.secret;

import org.jspecify.annotations.NullMarked;
