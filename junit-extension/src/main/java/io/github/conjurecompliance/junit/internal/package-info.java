/**
 * Internal: what the Jupiter extension and the TestEngine share, from reading a test class and its settings to writing
 * its reports. Nothing here is public API.
 */
@NullMarked
package io.github.conjurecompliance.junit.internal;

import org.jspecify.annotations.NullMarked;
