/** Conjure's intermediate representation, version 1: types, errors and endpoints. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.wire.ir;

import org.jspecify.annotations.NullMarked;
