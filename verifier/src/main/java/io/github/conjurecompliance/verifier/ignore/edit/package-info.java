/** Adds to and removes from a JSON or YAML text, and leaves its comments and layout as they were typed. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.ignore.edit;

import org.jspecify.annotations.NullMarked;
