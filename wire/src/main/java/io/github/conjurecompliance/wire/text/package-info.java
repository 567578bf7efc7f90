/** Bytes, and untrusted text that is made fit to show. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.wire.text;

import org.jspecify.annotations.NullMarked;
