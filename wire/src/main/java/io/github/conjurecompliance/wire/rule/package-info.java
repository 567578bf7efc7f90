/**
 * What the spec and the rulings ask of a reader and of a writer, for each way in which a message can stray from the
 * plain form. Internal: not for users.
 */
@NullMarked
package io.github.conjurecompliance.wire.rule;

import org.jspecify.annotations.NullMarked;
