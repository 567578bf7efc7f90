/** Adds to and removes from a JSON or YAML text, and keeps its comments and layout. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.ignore.edit;

import org.jspecify.annotations.NullMarked;
