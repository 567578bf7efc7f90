/** Finds secrets in messages by their type and in any text by their value, and masks them. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.wire.secret;

import org.jspecify.annotations.NullMarked;
