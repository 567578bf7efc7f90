/** Tests with random messages. Each endpoint has one test, which gives a verdict for each symptom that it finds. */
@NullMarked
package io.github.conjurecompliance.verifier.source.explore;

import org.jspecify.annotations.NullMarked;
