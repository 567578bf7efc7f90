/** The command line. Its contract is its flags and exit codes, not its classes. */
@NullMarked
package io.github.conjurecompliance.cli;

import org.jspecify.annotations.NullMarked;
