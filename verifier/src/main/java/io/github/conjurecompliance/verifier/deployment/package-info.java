/** What a run needs to get into a real deployment: its tokens, its rate limit, and what a test sets in code. The workers of a run share these, so each is thread-safe. */
@NullMarked
package io.github.conjurecompliance.verifier.deployment;

import org.jspecify.annotations.NullMarked;
