/** Reads and writes test-cases.json. Internal, and the only package that knows conjure-verification's sections. */
@NullMarked
package io.github.conjurecompliance.verifier.format;

import org.jspecify.annotations.NullMarked;
