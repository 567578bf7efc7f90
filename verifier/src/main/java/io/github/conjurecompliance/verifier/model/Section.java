package io.github.conjurecompliance.verifier.model;

import io.github.conjurecompliance.wire.rule.Clause;
import org.jspecify.annotations.Nullable;

/** A part of a suite. It names its cases in ids and ignore lists, and gives them their default labels. */
public final class Section {
    public static final Section REQUESTS = new Section("requests", true, Clause.REQUESTS, "requests");
    public static final Section RESPONSES = new Section("responses", false, Clause.RESPONSES, "responses");
    public static final Section ERRORS = new Section("errors", false, Clause.ERROR_RESPONSES, "errors");

    private final String key;
    private final boolean aboutRequests;
    private final Clause clause;
    private final @Nullable String topic;

    /** Without a topic, each case's is told from its message. */
    public Section(String key, boolean aboutRequests, Clause clause, @Nullable String topic) {
        this.key = key;
        this.aboutRequests = aboutRequests;
        this.clause = clause;
        this.topic = topic;
    }

    public String key() {
        return key;
    }

    /** Whether a client's case is about what it sends, rather than what it makes of the answer. */
    public boolean isAboutRequests() {
        return aboutRequests;
    }

    Clause clause() {
        return clause;
    }

    @Nullable
    String topic() {
        return topic;
    }
}
