/** The tests that compare two versions of an API. They send nothing: the oracle reads each message under both versions, and a diff of the definitions gives each change its line. */
@NullMarked
package io.github.conjurecompliance.verifier.source.breaking;

import org.jspecify.annotations.NullMarked;
