package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.verifier.result.ApiChange;
import io.github.conjurecompliance.verifier.result.SourceLine;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One difference between the definitions of two versions, whether or not it breaks anything.
 *
 * @param phrase the edit in words, to follow "the"
 * @param targets the {@link Change#target() targets} of the breaks that the edit may cause. A rename has two
 * @param within the old name of the type whose definition was edited, if any
 * @param effect its effect if it causes no break
 * @param location its line in the new version, or in the old version if something was removed
 * @param nearest its line in the new version. For a removal, the line of whatever contained it, if that still exists
 */
record Edit(
        String phrase,
        List<String> targets,
        @Nullable TypeName within,
        ApiChange.Effect effect,
        SourceLine location,
        @Nullable SourceLine nearest) {
    boolean isRename() {
        return targets.size() > 1;
    }
}
