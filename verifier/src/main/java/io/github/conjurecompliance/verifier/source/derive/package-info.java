/**
 * Derives a suite from the real endpoints of an IR. Users keep the ids of its client cases in ignore lists, so the same
 * IR and options have to give the same ids in every release.
 */
@NullMarked
package io.github.conjurecompliance.verifier.source.derive;

import org.jspecify.annotations.NullMarked;
