/**
 * The user's options for which endpoints and types a run covers, and the code that applies them to an IR or a suite.
 * Several sources of tests share them.
 */
@NullMarked
package io.github.conjurecompliance.verifier.scope;

import org.jspecify.annotations.NullMarked;
