/**
 * Names the bug behind a case that does not pass. A symptom follows from the case, its exchanges and its controls, and
 * never from the rest of the run.
 */
@NullMarked
package io.github.conjurecompliance.verifier.symptom;

import org.jspecify.annotations.NullMarked;
