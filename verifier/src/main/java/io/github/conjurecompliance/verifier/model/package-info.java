/** Cases as typed values, what the oracle expects of each, and the verdicts and result of a run. It reads no file format. Internal: not for users. */
@NullMarked
package io.github.conjurecompliance.verifier.model;

import org.jspecify.annotations.NullMarked;
