/** Chooses the sources of tests that a user's settings ask for. It is the only package that knows them all. */
@NullMarked
package io.github.conjurecompliance.verifier.plan;

import org.jspecify.annotations.NullMarked;
