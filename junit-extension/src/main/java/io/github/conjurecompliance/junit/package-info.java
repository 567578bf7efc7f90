/**
 * Public API: runs a suite of Conjure cases as JUnit tests. Start at {@link
 * io.github.conjurecompliance.junit.ConjureCompliance}.
 */
@NullMarked
package io.github.conjurecompliance.junit;

import org.jspecify.annotations.NullMarked;
