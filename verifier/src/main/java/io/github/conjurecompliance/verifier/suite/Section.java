package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.wire.rule.Clause;
import org.jspecify.annotations.Nullable;

/**
 * A part of a suite. It names its cases in ids and ignore lists, and gives them their default labels.
 *
 * @param isAboutRequests whether a client's case is about what it sends, and not about how it reads the response
 * @param topic null where each case's is told from its message
 */
public record Section(
        String key,
        boolean isAboutRequests,
        Clause clause,
        @Nullable String topic) {
    public static final Section REQUESTS = new Section("requests", true, Clause.REQUESTS, "requests");
    public static final Section RESPONSES = new Section("responses", false, Clause.RESPONSES, "responses");
    /** For a server that has logic of its own, and no echo rule. */
    public static final Section APPLICATION = new Section("application", true, Clause.REQUESTS, "requests");

    public static final Section ERRORS = new Section("errors", false, Clause.ERROR_RESPONSES, "errors");

    public boolean isForApplication() {
        return key.equals(APPLICATION.key);
    }
}
