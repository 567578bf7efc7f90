package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.result.ChangeSummary;
import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.result.Notice;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.TestList;
import io.github.conjurecompliance.wire.rule.Side;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes tests. Each feature of the kit is a source, and one source can serve any number of runs. */
public interface TestSource {
    /** How to drive one side's implementation. {@code start} gets the connection to it and the tests that are selected. */
    record Driver(Receiver receiver, BiFunction<Target, List<ComplianceTest>, Implementation> start) {}

    List<? extends ComplianceTest> tests();

    /** Null if this source leaves the side to another one. */
    default @Nullable Driver driver(Side side) {
        return null;
    }

    default List<Notice> notices(RunResult result) {
        return List.of();
    }

    /** See {@link TestList#changes}. */
    default @Nullable ChangeSummary changes(RunResult result) {
        return null;
    }

    /** See {@link TestList#statusWords}. */
    default @Nullable String statusWords(RunStatus status) {
        return null;
    }

    /** See {@link TestList#score}. */
    default @Nullable String score(RunResult result) {
        return null;
    }

    /** How far the tests got into an API, for a source that drives no implementation. */
    default @Nullable Coverage coverage() {
        return null;
    }

    /** Writes the source's own files after a run, and tells the user where they are. */
    default void writeFiles(RunResult result, @Nullable Path reportDir, Consumer<String> console) {}
}
