/** Untyped JSON and Smile documents that remember their lines and their repeated keys. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.wire.json;

import org.jspecify.annotations.NullMarked;
