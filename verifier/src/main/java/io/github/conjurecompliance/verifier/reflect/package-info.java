/**
 * Internal: drives and implements the interfaces that conjure-java generates, by reflection. Their libraries are known
 * here only by name, so the kit depends on none of them.
 */
@NullMarked
package io.github.conjurecompliance.verifier.reflect;

import org.jspecify.annotations.NullMarked;
