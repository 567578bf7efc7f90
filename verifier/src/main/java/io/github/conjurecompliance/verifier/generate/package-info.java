/** Makes values of any type and changes each in one place, for either side, and derives a suite from them. The same IR and seed give the same cases. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.generate;

import org.jspecify.annotations.NullMarked;
