package io.github.conjurecompliance.engine.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.engine.ide.EclipseRun.Entry;
import io.github.conjurecompliance.junit.ComplianceCases;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Eclipse's own runner, started with the arguments that its JUnit view gives it. */
class EclipseCheck {
    @TempDir
    Path dir;

    @ParameterizedTest
    @ValueSource(classes = {Classes.Engine.class, Classes.Factory.class})
    void theClassGivesATreeWithVerdictsAndOneCaseRunsAgain(Class<?> type) throws Exception {
        EclipseRun run = EclipseRun.of(dir, "-classNames", type.getName());
        Entry seven = run.titled("accepts 7");

        assertThat(run.ran()).hasSize(7);
        assertThat(run.failed()).extracting(Entry::title).containsExactlyInAnyOrderElementsOf(Classes.FAILING);
        assertThat(run.path(seven)).endsWith("client autoDeserialize", "receiveCount", "accepts 7");
        assertThat(run.messages()).contains("%EXPECTS\n7\n%EXPECTE\n%ACTUALS\n8\n%ACTUALE");
        // A double-click opens the method or the class in this name.
        assertThat(run.tree())
                .extracting(entry -> entry.name() + entry.parameters())
                .isSubsetOf(
                        type.getName(),
                        "client(" + type.getName() + ")java.net.URI",
                        "cases(" + type.getName() + ")" + ComplianceCases.class.getName());

        EclipseRun again = EclipseRun.of(
                dir, "-test", type.getName() + ":" + seven.name().replaceFirst("\\(.*", ""), "-uniqueId", seven.id());
        assertThat(again.ran()).extracting(Entry::title).containsExactly("accepts 7");
        assertThat(again.failed()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(classes = {Classes.Engine.class, Classes.Factory.class})
    void theMethodsIconRunsItsCases(Class<?> type) throws Exception {
        EclipseRun run = EclipseRun.of(dir, "-test", type.getName() + ":client(java.net.URI)");

        assertThat(run.ran()).hasSize(6);
        assertThat(run.failed()).extracting(Entry::title).containsExactlyInAnyOrderElementsOf(Classes.FAILING);
    }

    @Test
    void jdk25PrintsNoWarning() throws Exception {
        String jdk = System.getenv("JAVA_25_HOME");
        assumeTrue(jdk != null, "JAVA_25_HOME is not set");
        EclipseRun run = EclipseRun.of(
                Path.of(jdk),
                System.getProperty("java.class.path"),
                dir,
                "-classNames",
                Classes.Correct.class.getName());

        assertThat(run.ran()).hasSize(7);
        assertThat(run.stderr().lines()).noneMatch(line -> line.contains("WARNING") || line.contains("netty"));
    }
}
