package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.TestInfo;

/** What JUnit and build tools call a case. Users keep these names in scripts and filters. */
public final class Names {
    private Names() {}

    /** Such as {@code client.autoDeserialize}. */
    public static String section(TestInfo test) {
        return test.side().label() + "." + test.section();
    }

    public static String sectionTitle(TestInfo test) {
        return test.side().label() + " " + test.section();
    }

    public static String endpoint(TestInfo test) {
        return CaseIds.part(test.endpointKey());
    }

    /** Gradle's XML and VS Code's list have no tree around a test, so there the name tells the whole id. */
    public static String title(TestInfo test, Tool tool) {
        // JUnit rejects a blank name.
        String title = test.title().isBlank() ? test.name() : test.title();
        return tool == Tool.GRADLE || tool == Tool.VS_CODE ? test.id() + ": " + title : title;
    }

    /** The id without its slashes, at which Surefire's patterns would stop. */
    public static String method(TestInfo test) {
        return test.id().replace('/', '_');
    }
}
