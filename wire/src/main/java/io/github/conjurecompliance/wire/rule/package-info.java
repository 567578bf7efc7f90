/**
 * The spec's rules, each with its id, its clause and what it requires of a client and a server. Internal: not for
 * users.
 */
@NullMarked
package io.github.conjurecompliance.wire.rule;

import org.jspecify.annotations.NullMarked;
