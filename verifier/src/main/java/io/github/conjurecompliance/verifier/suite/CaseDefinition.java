package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import org.jspecify.annotations.Nullable;

/**
 * A case as its author states it, whether that is a file or a generator.
 *
 * @param text what ignore lists call the case in place of its name, if anything
 * @param line 0 where the file has none for it
 */
public record CaseDefinition(
        CaseGroup group,
        Kind kind,
        Label label,
        CaseCall call,
        @Nullable String text,
        String file,
        int line) {}
