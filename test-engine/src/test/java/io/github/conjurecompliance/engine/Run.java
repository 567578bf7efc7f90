package io.github.conjurecompliance.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.Filter;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Event;
import org.junit.platform.testkit.engine.EventType;

/** Runs a request on Jupiter and on the engine, as a launcher would, and tells what came of it. */
final class Run {
    static final List<String> CLIENT_CASES =
            List.of("accepts true", "accepts false", "rejects \"true\"", "rejects 0", "accepts 7", "rejects 1.5");
    static final String NONE_MISSED = "no case was missed";

    private final LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request()
            .configurationParameter("conjure.compliance.reportDir", "target/toy-reports");
    private @Nullable List<Event> events;

    static Run of(Class<?>... types) {
        return of(Arrays.stream(types).map(type -> selectClass(type)).toArray(DiscoverySelector[]::new));
    }

    static Run of(DiscoverySelector... selectors) {
        Run run = new Run();
        run.request.selectors(selectors);
        return run;
    }

    Run set(String setting, Object value) {
        return parameter("conjure.compliance." + setting, value.toString());
    }

    Run parameter(String key, String value) {
        request.configurationParameter(key, value);
        return this;
    }

    Run filter(Filter<?> filter) {
        request.filters(filter);
        return this;
    }

    /** The names of the tests that ran, in order. */
    List<String> tests() {
        return descriptors().stream().map(TestDescriptor::getDisplayName).toList();
    }

    List<TestDescriptor> descriptors() {
        return finished()
                .map(Event::getTestDescriptor)
                .filter(TestDescriptor::isTest)
                .toList();
    }

    TestDescriptor descriptor(String name) {
        return descriptors().stream()
                .filter(test -> test.getDisplayName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    List<String> passed() {
        return finished()
                .filter(event -> event.getTestDescriptor().isTest())
                .filter(event -> result(event).getStatus() == TestExecutionResult.Status.SUCCESSFUL)
                .map(event -> event.getTestDescriptor().getDisplayName())
                .toList();
    }

    /** Tests and containers alike. */
    List<String> failed() {
        return with(TestExecutionResult.Status.FAILED)
                .map(event -> event.getTestDescriptor().getDisplayName())
                .toList();
    }

    List<String> abortMessages() {
        return with(TestExecutionResult.Status.ABORTED)
                .map(event -> result(event).getThrowable().orElseThrow().getMessage())
                .toList();
    }

    List<String> skipReasons() {
        return events().stream()
                .filter(event -> event.getType() == EventType.SKIPPED)
                .map(event -> event.getRequiredPayload(String.class))
                .toList();
    }

    List<Throwable> failures() {
        return with(TestExecutionResult.Status.FAILED)
                .map(event -> result(event).getThrowable().orElseThrow())
                .toList();
    }

    /** Asserts that there is exactly one. */
    Throwable failure() {
        assertThat(failures()).hasSize(1);
        return failures().get(0);
    }

    /** Asserts that there is no failure. */
    Run green() {
        assertThat(failures()).isEmpty();
        return this;
    }

    private Stream<Event> with(TestExecutionResult.Status status) {
        return finished().filter(event -> result(event).getStatus() == status);
    }

    private Stream<Event> finished() {
        return events().stream().filter(event -> event.getType() == EventType.FINISHED);
    }

    private List<Event> events() {
        if (events == null) {
            events = Stream.of("junit-jupiter", ConjureComplianceEngine.ID)
                    .flatMap(engine -> EngineTestKit.execute(engine, request.build()).allEvents().stream())
                    .toList();
        }
        return events;
    }

    private static TestExecutionResult result(Event event) {
        return event.getRequiredPayload(TestExecutionResult.class);
    }
}
