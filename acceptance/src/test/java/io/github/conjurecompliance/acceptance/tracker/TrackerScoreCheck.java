package io.github.conjurecompliance.acceptance.tracker;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.plain.BenchForApplications;
import io.github.conjurecompliance.adapter.RunningServer;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Scores the kit on the tracker, whose bugs were written without sight of its checks. With {@code -Dsample}, only the bugs that it finds are run. */
class TrackerScoreCheck {
    /** Undertow, left to decode URLs itself, cuts a path at an encoded question mark. The tracker has this bug with none switched on. */
    private static final BenchForApplications BENCH =
            new BenchForApplications(Path.of("target/ir/tracker.conjure.json"), "path-decoded-wrongly");

    private static final Set<Bug> FOUND = EnumSet.of(
            Bug.STATS_DIVIDE_BY_ZERO,
            Bug.DUE_DATE_LOSES_OFFSET,
            Bug.PAGE_TOKEN_SKIPS_ONE,
            Bug.VERSION_NOT_CHECKED,
            Bug.REFUSED_UPDATE_HALF_SAVED,
            Bug.MISSING_COMMENT_CRASHES,
            Bug.UPLOAD_READS_ONE_BUFFER,
            Bug.DOWNLOAD_SKIPS_OWNER_CHECK);

    static Set<Bug> bugs() {
        return System.getProperty("sample") == null ? EnumSet.allOf(Bug.class) : FOUND;
    }

    @Test
    void withNoBugNothingElseIsFoundAndTheDataIsAsItWas() {
        try (TrackerServer tracker = TrackerServer.start(Set.of())) {
            Snapshot before = tracker.snapshot();
            assertThat(BENCH.firstFailure(server(tracker), "")).isEmpty();
            assertThat(tracker.snapshot()).isEqualTo(before);
        }
    }

    @ParameterizedTest
    @MethodSource("bugs")
    void findsExactlyTheListedBugs(Bug bug) {
        try (TrackerServer tracker = TrackerServer.start(Set.of(bug))) {
            assertThat(BENCH.firstFailure(server(tracker), bug.endpoint()).isPresent())
                    .isEqualTo(FOUND.contains(bug));
        }
    }

    private static RunningServer server(TrackerServer tracker) {
        return RunningServer.at(tracker.uri()).token(tracker.firstToken()).otherToken(tracker.secondToken());
    }
}
