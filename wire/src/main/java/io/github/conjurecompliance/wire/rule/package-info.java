/** The spec's rules, each with its id, its clause and what it asks of either end. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.wire.rule;

import org.jspecify.annotations.NullMarked;
