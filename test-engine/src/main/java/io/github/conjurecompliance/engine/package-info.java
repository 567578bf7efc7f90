/**
 * Internal: the JUnit Platform engine, which turns each case of a compliance class into a test. Launchers find it as a
 * service, and nothing here is public API.
 */
@NullMarked
package io.github.conjurecompliance.engine;

import org.jspecify.annotations.NullMarked;
