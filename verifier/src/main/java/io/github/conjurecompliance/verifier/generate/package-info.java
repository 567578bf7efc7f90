/**
 * Generates an API from a seed, for testing code generators. Each {@code Family} combines some features of an IR, and
 * {@code ShapeCases} gives the endpoints their cases.
 */
@NullMarked
package io.github.conjurecompliance.verifier.generate;

import org.jspecify.annotations.NullMarked;
