/** Immutable bytes, and helpers for showing untrusted text. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.wire.text;

import org.jspecify.annotations.NullMarked;
