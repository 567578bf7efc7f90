/**
 * Calls and implements the interfaces that conjure-java generates, by reflection, so that the kit does not depend on
 * their libraries. Internal: not for users.
 */
@NullMarked
package io.github.conjurecompliance.verifier.reflect;

import org.jspecify.annotations.NullMarked;
