package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.result.RunResult;

/** A check on the whole run. Each is a test of its own, since Surefire's reruns take a class's failure for a flake. */
public enum EndCheck {
    IGNORE_LIST_IS_CURRENT("ignoreListIsCurrent", "the ignore list is current"),
    NO_CASE_MISSED("noCaseMissed", "no case was missed");

    private final String methodName;
    private final String title;

    EndCheck(String methodName, String title) {
        this.methodName = methodName;
        this.title = title;
    }

    static EndCheck of(RunResult.Failure failure) {
        return failure.reason() == RunResult.Failure.Reason.STALE_LIST ? IGNORE_LIST_IS_CURRENT : NO_CASE_MISSED;
    }

    public String methodName() {
        return methodName;
    }

    public String title() {
        return title;
    }
}
