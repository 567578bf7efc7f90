/** Takes a user's document apart, and words the mistakes in it. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.wire.input;

import org.jspecify.annotations.NullMarked;
