/** Cases as typed values, what the oracle expects of each, and verdicts. Internal, and reads no file format. */
@NullMarked
package io.github.conjurecompliance.verifier.model;

import org.jspecify.annotations.NullMarked;
