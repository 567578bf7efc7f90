/** Real values for an application's cases: which endpoints yield them, and the set-up calls that get them. */
@NullMarked
package io.github.conjurecompliance.verifier.setup;

import org.jspecify.annotations.NullMarked;
