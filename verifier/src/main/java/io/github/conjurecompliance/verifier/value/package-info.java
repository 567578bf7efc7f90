/**
 * Builds, changes and shrinks values of Conjure types, for every source of tests. It has one generator, one mutator and
 * one shrinker, and knows nothing of suites or runs.
 */
@NullMarked
package io.github.conjurecompliance.verifier.value;

import org.jspecify.annotations.NullMarked;
