/**
 * Loads test-cases.json with its IR, and lowers every section to one case model: a message, and what it means.
 * Internal: not for users.
 */
@NullMarked
package io.github.conjurecompliance.verifier.suite;

import org.jspecify.annotations.NullMarked;
