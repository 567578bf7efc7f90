/** A suite and its cases as typed values. The package {@code format} reads and writes their files. */
@NullMarked
package io.github.conjurecompliance.verifier.suite;

import org.jspecify.annotations.NullMarked;
