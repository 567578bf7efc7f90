/**
 * The back office of an online shop on conjure-java's Undertow server, for scoring the kit on an application that has
 * state. Start at {@code Shop}, which is correct until a {@code Bug} is switched on.
 */
@NullMarked
package io.github.conjurecompliance.acceptance.shop;

import org.jspecify.annotations.NullMarked;
