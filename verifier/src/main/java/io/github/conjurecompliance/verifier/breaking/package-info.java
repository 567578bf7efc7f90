/**
 * Compares two versions of an API. Their structure says where a message could break, and the oracle says whether it does.
 */
@NullMarked
package io.github.conjurecompliance.verifier.breaking;

import org.jspecify.annotations.NullMarked;
