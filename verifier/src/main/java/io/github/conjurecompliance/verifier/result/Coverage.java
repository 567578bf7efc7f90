package io.github.conjurecompliance.verifier.result;

import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;

/**
 * How far a run got into an application, by the qualified names of its endpoints. Each endpoint of the IR is in exactly
 * one of the first four lists.
 *
 * @param succeeded those that answered a valid request with a valid success
 * @param neverSucceeded those that were called, and never did
 * @param notSent those whose requests were all held back, since they might change data
 * @param notCalled those that were excluded, were not selected or have no cases
 * @param partlySent those that were called, and of whose requests some were held back
 * @param decoded those that returned a result that was not empty
 * @param onlyEmpty those that succeeded and declare a result, and never returned one that could be checked
 * @param withResult how many endpoints of the IR declare a result
 * @param created how many requests that create a resource succeeded
 * @param leftBehind a line for each group of them that the run could not delete
 */
public record Coverage(
        List<String> succeeded,
        List<String> neverSucceeded,
        List<String> notSent,
        List<String> notCalled,
        List<String> partlySent,
        List<String> decoded,
        List<String> onlyEmpty,
        int withResult,
        boolean writesAllowed,
        int created,
        List<String> leftBehind) {
    public int endpoints() {
        return succeeded.size() + neverSucceeded.size() + notSent.size() + notCalled.size();
    }

    public boolean isWhole() {
        return succeeded.size() == endpoints() && partlySent.isEmpty() && onlyEmpty.isEmpty();
    }

    /** {@code 6 of 15 endpoints reached, 4 of 12 results decoded}. */
    public String sentence() {
        return succeeded.size() + " of " + Texts.count(endpoints(), "endpoint") + " reached, " + decoded.size() + " of "
                + Texts.count(withResult, "result") + " decoded";
    }
}
