package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.CaseIds;

/** What JUnit and build tools call a case. Users keep these names in scripts and filters. */
public final class Names {
    private Names() {}

    /** Such as {@code client.autoDeserialize}. */
    public static String section(Case testCase) {
        return testCase.side().label() + "." + testCase.section().key();
    }

    public static String sectionTitle(Case testCase) {
        return testCase.side().label() + " " + testCase.section().key();
    }

    public static String endpoint(Case testCase) {
        return CaseIds.part(testCase.endpointKey());
    }

    /** JUnit rejects a blank name. */
    public static String title(Case testCase) {
        String title = testCase.title();
        return title.isBlank() ? testCase.name() : title;
    }

    /** The id without its slashes, at which Surefire's patterns would stop. */
    public static String method(Case testCase) {
        return testCase.id().replace('/', '_');
    }
}
