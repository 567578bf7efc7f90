/** What is known of a test and what came of it: ids, findings, symptoms and verdicts. It does not know how a test was made. */
@NullMarked
package io.github.conjurecompliance.verifier.result;

import org.jspecify.annotations.NullMarked;
