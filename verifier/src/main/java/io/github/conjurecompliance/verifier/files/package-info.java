/** Reads users' files in any common encoding, and writes files atomically. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.files;

import org.jspecify.annotations.NullMarked;
