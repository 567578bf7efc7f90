/** Typed Conjure values, and what it means for two of them to be the same. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.wire.value;

import org.jspecify.annotations.NullMarked;
