package io.github.conjurecompliance.verifier.result;

import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All the tests that a run can select from, and what their sources have to say about a result. */
public interface TestList {
    /**
     * Where the tests come from.
     *
     * @param version the suite's own SemVer version
     * @param digest is equal for two runs that had the same files
     * @param notes what the tests leave out
     * @param partial whether they are part of a larger suite, so that an ignore list may rightly name other tests
     * @param excludes whether the user excluded endpoints or types
     * @param leftOut the topic of each case that exclusions removed from a bundled suite
     */
    record Origin(
            String name,
            @Nullable String version,
            Supplier<String> digest,
            List<String> notes,
            boolean partial,
            boolean excludes,
            List<Topic> leftOut,
            Ir ir) {}

    /** A topic of one side's tests. */
    record Topic(Side side, String name) {}

    Origin origin();

    /** A client's tests come first. The list is never empty. */
    List<? extends TestInfo> tests();

    List<Notice> notices(RunResult result);

    /** Null unless the tests compare two versions of an API. */
    @Nullable
    ChangeSummary changes(RunResult result);

    /** The status in the words of a source, or null for the usual words. */
    @Nullable
    String statusWords(RunStatus status);

    /** What a source puts in the headline in place of the percentage, or null. */
    @Nullable
    String score(RunResult result);
}
