package io.github.conjurecompliance.verifier.reduce;

import java.util.Optional;

/** Generates code from an IR, and compiles or imports it. */
public interface CodeGenerator {
    /** Takes the text of the IR. Returns how it failed, or nothing if it succeeded. */
    Optional<String> failureOn(String ir);
}
