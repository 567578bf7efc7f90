package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.ignore.IgnoreFile.By;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestTrait;
import java.util.Optional;

/**
 * How a rule names a failing case, both in an update and where a failure offers the rule for pasting.
 *
 * @param key {@code ids}, {@code globs} or {@code topics}
 */
public record RuleScope(String key, String item) {
    /** Empty for a break between two versions, whose symptom already names the one change that the rule accepts. */
    public static Optional<RuleScope> of(TestInfo test) {
        if (test.has(TestTrait.API_CHANGE)) {
            return Optional.empty();
        } else if (test.has(TestTrait.RANDOM) && !test.has(TestTrait.APPLICATION)) {
            // These endpoints have no logic of their own, and the next seed finds the same bug on another one.
            return Optional.of(new RuleScope(By.TOPIC.key(), test.topic()));
        }
        // The names of derived cases change with the API, and random cases have none.
        return Optional.of(
                test.has(TestTrait.RANDOM) || test.has(TestTrait.DERIVED)
                        ? new RuleScope(By.GLOB.key(), endpointGlob(test))
                        : new RuleScope(By.ID.key(), test.id()));
    }

    /** Matches the cases that have the same side, section and endpoint. */
    static String endpointGlob(TestInfo test) {
        return test.id().substring(0, test.id().lastIndexOf('/') + 1) + "*";
    }
}
