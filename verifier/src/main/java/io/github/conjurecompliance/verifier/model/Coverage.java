package io.github.conjurecompliance.verifier.model;

import java.util.List;

/**
 * How far a run got into an application, by the qualified names of its endpoints.
 *
 * @param succeeded those that answered a valid request with success
 * @param neverSucceeded those that were called, and never did
 * @param notSent those whose requests were left out, since writes were not allowed
 */
public record Coverage(List<String> succeeded, List<String> neverSucceeded, List<String> notSent) {
    public boolean isWhole() {
        return neverSucceeded.isEmpty() && notSent.isEmpty();
    }
}
