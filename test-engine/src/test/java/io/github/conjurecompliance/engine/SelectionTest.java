package io.github.conjurecompliance.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.ClassNameFilter.excludeClassNamePatterns;
import static org.junit.platform.engine.discovery.ClassNameFilter.includeClassNamePatterns;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClasspathRoots;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;
import static org.junit.platform.engine.discovery.PackageNameFilter.excludePackageNames;
import static org.junit.platform.launcher.TagFilter.excludeTags;
import static org.junit.platform.launcher.TagFilter.includeTags;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToyServer;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.PostDiscoveryFilter;

class SelectionTest {
    private static final String SCANNED = SelectionTest.class.getPackageName() + ".scanned";
    private static final String CLASS_ID = "[engine:conjure-compliance]/[class:" + BothEnds.class.getName() + "]";
    private static final String ENDPOINT_ID = CLASS_ID + "/[section:client.autoDeserialize]/[endpoint:receiveFlag]";
    private static final List<String> calls = new ArrayList<>();

    @ToySuite
    @Tag("wire")
    static class BothEnds {
        @ClientUnderTest
        static ClientAdapter client() {
            return call -> {
                calls.add(call.endpoint() + "/" + call.args().get("index"));
                return ToyClient.correct().call(call);
            };
        }

        @ServerUnderTest
        static RunningServer server() throws IOException {
            calls.add("server");
            return ToyServer.correct();
        }
    }

    @BeforeEach
    void forgetCalls() {
        calls.clear();
    }

    @Test
    void aClassGivesEachCaseOnceAndThenTheCheck() {
        Run run = Run.of(BothEnds.class).green();

        assertThat(run.passed())
                .startsWith(Run.CLIENT_CASES.toArray(String[]::new))
                .endsWith("yes", "quoted", Run.NONE_MISSED)
                .hasSize(9);
        // The first rejection on each endpoint is followed by its control.
        assertThat(calls)
                .containsExactly(
                        "receiveFlag/0",
                        "receiveFlag/1",
                        "receiveFlag/2",
                        "receiveFlag/2",
                        "receiveFlag/3",
                        "receiveCount/0",
                        "receiveCount/1",
                        "receiveCount/1",
                        "server");
    }

    @Test
    void theTreeHasTheShapeThatSurefireCounts() {
        TestDescriptor test = Run.of(BothEnds.class).descriptor("rejects \"true\"");
        TestDescriptor endpoint = test.getParent().orElseThrow();
        TestDescriptor section = endpoint.getParent().orElseThrow();

        assertThat(test.getUniqueId()).hasToString(ENDPOINT_ID + "/[case:quoted]");
        assertThat(test.getSource())
                .contains(MethodSource.from(BothEnds.class.getName(), "client_autoDeserialize_receiveFlag_quoted"));
        assertThat(test.getTags())
                .extracting(TestTag::getName)
                .containsExactlyInAnyOrder("wire", "side-client", "kind-negative", "level-must", "topic-flags");
        assertThat(endpoint.getDisplayName()).isEqualTo("receiveFlag");
        assertThat(endpoint.getSource()).isEmpty();
        assertThat(section.getDisplayName()).isEqualTo("client autoDeserialize");
        assertThat(section.getSource()).isEmpty();
        assertThat(section.getParent().orElseThrow().getSource()).contains(ClassSource.from(BothEnds.class));
    }

    @Test
    void packageSelector() {
        assertThat(Run.of(selectPackage(SCANNED)).green().passed()).hasSize(7);
    }

    @Test
    void classpathRootSelector() {
        Run run = Run.of(selectClasspathRoots(Set.of(Path.of("target/test-classes")))
                        .get(0))
                .filter(includeClassNamePatterns(".*ScannedClient"));

        assertThat(run.green().passed()).hasSize(7);
    }

    @Test
    void classAndPackageNameFilters() {
        assertThat(Run.of(selectPackage(SCANNED))
                        .filter(excludeClassNamePatterns(".*Client"))
                        .tests())
                .isEmpty();
        assertThat(Run.of(selectPackage(SCANNED))
                        .filter(excludePackageNames(SCANNED))
                        .tests())
                .isEmpty();
    }

    @Test
    void methodSelectorForACase() {
        Run run = Run.of(selectMethod(BothEnds.class, "client_autoDeserialize_receiveFlag_no"));

        assertThat(run.green().tests()).containsExactly("accepts false");
    }

    @Test
    void methodSelectorForASide() {
        assertThat(Run.of(selectMethod(BothEnds.class, "server")).green().tests())
                .containsExactly("yes", "quoted");
        assertThat(calls).containsExactly("server");
    }

    @Test
    void uniqueIdOfACaseRunsThatCaseAlone() {
        assertThat(Run.of(selectUniqueId(ENDPOINT_ID + "/[case:no]")).green().tests())
                .containsExactly("accepts false");
        assertThat(calls).containsExactly("receiveFlag/1");
    }

    @Test
    void uniqueIdsOfContainers() {
        assertThat(Run.of(selectUniqueId(ENDPOINT_ID)).green().tests()).isEqualTo(Run.CLIENT_CASES.subList(0, 4));
        assertThat(Run.of(selectUniqueId(CLASS_ID + "/[section:server.autoDeserialize]"))
                        .tests())
                .containsExactly("yes", "quoted");
        assertThat(Run.of(selectUniqueId(CLASS_ID)).tests()).hasSize(9);
    }

    @Test
    void overlappingSelectorsRunNoCaseTwice() {
        Run run = Run.of(
                selectUniqueId(ENDPOINT_ID + "/[case:no]"),
                selectUniqueId(ENDPOINT_ID),
                selectMethod(BothEnds.class, "client_autoDeserialize_receiveFlag_no"));

        assertThat(run.green().tests()).isEqualTo(Run.CLIENT_CASES.subList(0, 4));
        assertThat(calls)
                .containsExactly(
                        "receiveFlag/0",
                        "receiveFlag/1",
                        "receiveFlag/2",
                        "receiveFlag/2",
                        "receiveFlag/3",
                        "receiveFlag/0");
    }

    @Test
    void aSelectorThatNamesNoCaseFails() {
        assertThat(Run.of(selectUniqueId(ENDPOINT_ID + "/[case:gone]")).failure())
                .hasMessageContainingAll("has no case", "[case:gone]");
        assertThat(Run.of(selectMethod(BothEnds.class, "client_gone")).failure())
                .hasMessageContaining("has no case client_gone");
        assertThatThrownBy(() -> Run.of(selectUniqueId("[engine:conjure-compliance]/[class:no.Such]"))
                        .tests())
                .hasStackTraceContaining("could not be resolved");
    }

    @Test
    void tagFilters() {
        assertThat(Run.of(BothEnds.class)
                        .filter(includeTags("topic-flags & kind-negative"))
                        .tests())
                .containsExactly("rejects \"true\"", "rejects 0");
        assertThat(Run.of(BothEnds.class).filter(includeTags("wire")).tests()).hasSize(9);
        assertThat(Run.of(BothEnds.class).filter(excludeTags("wire")).tests()).isEmpty();
    }

    @Test
    void aFilteredRunHasNoCheckForMissedCases() {
        Run run = Run.of(BothEnds.class).filter(excludeTags("level-should"));

        assertThat(run.green().tests()).hasSize(7).doesNotContain("rejects 0", Run.NONE_MISSED);
    }

    @Test
    void aFilterOnMethodNames() {
        PostDiscoveryFilter filter = test -> FilterResult.includedIf(!test.isTest()
                || ((MethodSource) test.getSource().orElseThrow())
                        .getMethodName()
                        .contains("receiveCount"));

        assertThat(Run.of(BothEnds.class).filter(filter).tests()).containsExactly("accepts 7", "rejects 1.5");
    }

    @Test
    void theSettingOnly() {
        assertThat(Run.of(BothEnds.class).set("only", "**/quoted").green().tests())
                .containsExactly("rejects \"true\"", "quoted");
    }
}
