/** Makes values of any type, changes each in one place, and derives a suite. Internal, and deterministic. */
@NullMarked
package io.github.conjurecompliance.verifier.generate;

import org.jspecify.annotations.NullMarked;
