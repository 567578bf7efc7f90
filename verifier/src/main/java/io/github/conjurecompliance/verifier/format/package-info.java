/** The one reader and the one writer of test-cases.json. The sections that conjure-verification defined become ordinary cases here, and are known nowhere else. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.format;

import org.jspecify.annotations.NullMarked;
