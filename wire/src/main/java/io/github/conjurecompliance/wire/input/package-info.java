/** Reads the parts of a user's document, and describes the mistakes in it. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.wire.input;

import org.jspecify.annotations.NullMarked;
