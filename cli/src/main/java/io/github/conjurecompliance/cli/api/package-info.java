/** Loads an API for the command line: an IR or Conjure YAML, from files, pipes or a git revision. Conjure's compiler is bundled here, so that it is never on the class path of a JUnit user. */
@NullMarked
package io.github.conjurecompliance.cli.api;

import org.jspecify.annotations.NullMarked;
