/** Infers from an IR which resources an API has, which endpoints create, find and delete them, and which values in a
 * request are their ids. It sends nothing. */
@NullMarked
package io.github.conjurecompliance.verifier.resource;

import org.jspecify.annotations.NullMarked;
