/** The steps that a test is made of: a message to send, what is expected of it, and its variables. This package also makes the controls of a step, and has the rule for them. */
@NullMarked
package io.github.conjurecompliance.verifier.scenario;

import org.jspecify.annotations.NullMarked;
