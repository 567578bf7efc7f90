/** The command line: a thin front on the verifier. Internal: its contract is its flags and exit codes, not its classes. */
@NullMarked
package io.github.conjurecompliance.cli;

import org.jspecify.annotations.NullMarked;
