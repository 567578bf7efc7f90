/** Checks traffic that others made, as it passes through a proxy or from a HAR file. It sends no request of its own. */
@NullMarked
package io.github.conjurecompliance.verifier.source.traffic;

import org.jspecify.annotations.NullMarked;
