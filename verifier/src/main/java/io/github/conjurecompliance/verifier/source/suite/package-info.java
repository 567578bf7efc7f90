/** The tests of a suite for a client or an echo server, which give the same answer to the same call each time. */
@NullMarked
package io.github.conjurecompliance.verifier.source.suite;

import org.jspecify.annotations.NullMarked;
