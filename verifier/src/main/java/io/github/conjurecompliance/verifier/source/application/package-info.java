/** The tests of a server that has state and logic of its own: the cases of a suite, and scenarios of several steps. This
 * package decides which writes may be sent, gets the ids that requests need, and deletes what the run has created. */
@NullMarked
package io.github.conjurecompliance.verifier.source.application;

import org.jspecify.annotations.NullMarked;
