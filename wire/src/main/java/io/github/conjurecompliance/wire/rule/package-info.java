/** The rules of the spec, each with its id, its clause and what it asks of a reader and a writer. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.wire.rule;

import org.jspecify.annotations.NullMarked;
