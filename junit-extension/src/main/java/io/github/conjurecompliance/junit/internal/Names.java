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

    /** Gradle's XML and VS Code's list have no tree around a test, so there the name tells the whole id. */
    public static String title(Case testCase, Tool tool) {
        // JUnit rejects a blank name.
        String title = testCase.title().isBlank() ? testCase.name() : testCase.title();
        return tool == Tool.GRADLE || tool == Tool.VS_CODE ? testCase.id() + ": " + title : title;
    }

    /** The id without its slashes, at which Surefire's patterns would stop. */
    public static String method(Case testCase) {
        return testCase.id().replace('/', '_');
    }
}
