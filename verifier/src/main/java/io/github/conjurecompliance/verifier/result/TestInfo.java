package io.github.conjurecompliance.verifier.result;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the ignore lists, the reports and JUnit know of a test. Any part but the id may be worked out on first use. */
public interface TestInfo {
    /** {@code SIDE/SECTION/ENDPOINT/NAME}. */
    String id();

    Side side();

    String section();

    /** The endpoint, under the name that ids and ignore lists use for it. */
    String endpointKey();

    Endpoint endpoint();

    /** One readable line, such as {@code rejects {"value":"1.23"}}. */
    String title();

    /** Only a case can be negative, or test less than a must. */
    default Kind kind() {
        return Kind.POSITIVE;
    }

    default Level level() {
        return Level.MUST;
    }

    String topic();

    String clause();

    /** The file and line that the test comes from, such as {@code test-cases.json:212}. */
    String location();

    Set<TestTrait> traits();

    default boolean has(TestTrait trait) {
        return traits().contains(trait);
    }

    /** The last part of the id. */
    default String name() {
        return id().substring(id().lastIndexOf('/') + 1);
    }

    default @Nullable String hint() {
        return null;
    }

    /** A test can give several verdicts, each with an id of its own. This is the test that gave it. */
    default TestInfo parent() {
        return this;
    }

    /** For a test with random messages, the tests of its side and endpoint. A rule for one of them covers it too. */
    default List<TestInfo> siblings() {
        return List.of(this);
    }

    /** The id of this test's verdict with that number, counted from 1. */
    default String idOfVerdict(int number) {
        return number == 1 ? id() : id() + "-" + number;
    }

    /** The id by which an ignore list names the test. */
    default String listedId() {
        return id();
    }

    /** The text by which an ignore list in the form of RFC 004 names the test. */
    default String listedText() {
        return name();
    }

    /** Whether the test is skipped because it claims something that the spec does not say. */
    default boolean contradictsTheSpec() {
        return false;
    }

    /** Whether the test, which this verdict skips, could show the symptom once it is run. */
    default boolean mayHide(Verdict skipped, String symptomId) {
        return true;
    }
}
