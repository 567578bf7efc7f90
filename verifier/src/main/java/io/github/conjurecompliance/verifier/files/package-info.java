/** Reads users' files however they were saved, and writes files in one step. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.files;

import org.jspecify.annotations.NullMarked;
