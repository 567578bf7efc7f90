/**
 * An issue tracker on conjure-java's Undertow server, with bugs that can be switched on. Its API is {@code
 * src/test/conjure/tracker.yml}. The application and its bugs are model-written without sight of the kit's checks, so
 * they show what the kit finds in code that was not made for it. Do not change a bug to suit a check.
 */
@NullMarked
package io.github.conjurecompliance.acceptance.tracker;

import org.jspecify.annotations.NullMarked;
