package io.github.conjurecompliance.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** This module's tests have the extension but not the engine. The engine's module tests the two together. */
class WithoutTheEngineTest {
    @ConjureCompliance
    static class NoFactory {
        @ClientUnderTest
        static ClientAdapter client() {
            return call -> Outcome.unsupported("never called");
        }

        @Test
        void ordinary() {}
    }

    @Test
    void casesThatNothingWouldRunFailTheClass() {
        assertThat(run(NoFactory.class).failed().stream())
                .singleElement()
                .extracting(event -> event.getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow()
                        .getMessage())
                .asString()
                .contains("conjure-compliance-test-engine is not on the class path", "@TestFactory");
    }

    @ConjureCompliance
    static class OwnHarness {
        @Test
        void ordinary(VerificationServer server) {
            assertThat(server.baseUri()).hasHost("127.0.0.1");
            assertThat(server.missedCases()).isNotEmpty().allMatch(id -> id.startsWith("client/"));
        }
    }

    @Test
    void theServerHoldsTheBundledSuiteByDefault() {
        Events events = run(OwnHarness.class);

        assertThat(events.failed().list()).isEmpty();
        assertThat(events.succeeded().filter(event -> event.getTestDescriptor().isTest()))
                .hasSize(1);
    }

    private static Events run(Class<?> type) {
        return EngineTestKit.engine("junit-jupiter")
                .selectors(selectClass(type))
                .execute()
                .allEvents();
    }
}
