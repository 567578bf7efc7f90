/** Reads and writes typed values as JSON, Smile and PLAIN, and compares them. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.wire.codec;

import org.jspecify.annotations.NullMarked;
