package io.github.conjurecompliance.verifier.result;

import java.util.List;

/**
 * What a comparison of two versions of an API found. Its texts are safe to print.
 *
 * @param scope what was compared, such as {@code 5 endpoints and 2 stored types}
 * @param deployment the safe order of deployment, one line for each piece of advice
 * @param changes ordered by effect, and then by location
 */
public record ChangeSummary(String scope, List<String> deployment, List<ApiChange> changes) {
    public int count(ApiChange.Effect effect) {
        return (int)
                changes.stream().filter(change -> change.effect() == effect).count();
    }
}
