/**
 * Compiles the YAML in suite/ to test-cases.json and verification-api.conjure.json, and checks every case against the
 * oracle. Internal: not for users.
 */
@NullMarked
package io.github.conjurecompliance.suite;

import org.jspecify.annotations.NullMarked;
