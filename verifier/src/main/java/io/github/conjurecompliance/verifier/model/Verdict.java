package io.github.conjurecompliance.verifier.model;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What came of one case.
 *
 * @param finding what is wrong; null if the implementation did right, or the case was skipped
 * @param skipReason set exactly when the case was skipped
 * @param ignoreEntry the ignore list's entry for the case, whatever the status
 * @param untested whether the implementation could not be tested at all; every such verdict of a side says the same
 * @param exchange the messages, as lines that are safe to print
 * @param curl for a server's case that has a finding, the command that repeats the request
 */
public record Verdict(
        Case testCase,
        Status status,
        @Nullable Finding finding,
        @Nullable String skipReason,
        @Nullable IgnoreEntry ignoreEntry,
        boolean untested,
        List<String> exchange,
        @Nullable String curl,
        Duration time) {

    /** Whether the case fails only because it passes and the ignore list still names it. */
    public boolean isStaleEntry() {
        return status == Status.FAILED && finding == null;
    }

    /** Whether it turns the run red. A run that updates the ignore list puts its failures on that instead. */
    public boolean fails(boolean updatesList) {
        return status == Status.FAILED && (untested || !updatesList);
    }

    /** One sentence, which is the same for cases that went wrong in the same way. */
    public String headline() {
        if (skipReason != null) {
            return skipReason;
        } else if (finding != null) {
            return finding.headline();
        }
        return isStaleEntry() ? "The case passes now: take it off the ignore list." : "Passed.";
    }
}
