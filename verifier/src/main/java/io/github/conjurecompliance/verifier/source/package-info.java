/** Each package below this one is a source of tests, and none depends on another. This one has the test of a case, which several of them use. */
@NullMarked
package io.github.conjurecompliance.verifier.source;

import org.jspecify.annotations.NullMarked;
