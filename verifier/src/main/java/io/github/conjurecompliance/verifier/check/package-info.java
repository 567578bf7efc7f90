/** What an exchange shows, which valid messages vouch for a rejection, and the verdict. Internal, with no I/O. */
@NullMarked
package io.github.conjurecompliance.verifier.check;

import org.jspecify.annotations.NullMarked;
