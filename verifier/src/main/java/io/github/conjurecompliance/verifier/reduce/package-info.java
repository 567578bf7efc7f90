/** Finds the smallest APIs on which a code generator fails. It runs no case, and knows the generator only as a function of an IR. */
@NullMarked
package io.github.conjurecompliance.verifier.reduce;

import org.jspecify.annotations.NullMarked;
