package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.Names;
import io.github.conjurecompliance.verifier.result.TestInfo;
import org.junit.platform.engine.UniqueId;

/** The unique ids of the tree. IDEs and Surefire keep them between runs, so they contain no position. */
final class Ids {
    static final String CLASS = "class";
    static final String CHECK = "check";

    private Ids() {}

    static UniqueId ofClass(UniqueId engine, Class<?> type) {
        return engine.append(CLASS, type.getName());
    }

    static UniqueId ofCase(UniqueId classId, TestInfo test) {
        return classId.append("section", Names.section(test))
                .append("endpoint", Names.endpoint(test))
                .append("case", test.name());
    }

    /** For a test that is not a case. */
    static UniqueId ofCheck(UniqueId classId, String method) {
        return classId.append(CHECK, method);
    }
}
