package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.fixtures.Irs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindBreaksTest {
    private static final String API = "POST put /a: body body T\nenum T: A";

    @TempDir
    Path directory;

    @Test
    void theExitCodeSaysWhichClientsBreak() throws IOException {
        breaking(API, API).exitsWith(0);
        breaking(API + ", B", API).exitsWith(1);
        assertThat(breaking(API, API + ", B").exitsWith(0).out())
                .contains("Deploy the servers first", "Compatible, with warnings");
        breaking(API, API + ", B", "--strict").exitsWith(1);
    }

    @Test
    void writesTheOrdinaryReportsAndKeepsAnApisNamesAsText() throws IOException {
        Path reports = directory.resolve("reports");

        breaking(
                        "POST put /a: body body T\nobject T: <script>\u001b|b string",
                        "POST put /a: body body T\nobject T",
                        "--report-dir",
                        reports)
                .exitsWith(1);

        for (String name : List.of("report.json", "report.html", "summary.md", "junit.xml")) {
            assertThat(reports.resolve(name))
                    .content()
                    .contains("breaks-old-client:T.-script---b:removed")
                    .doesNotContain("\u001b");
        }
        assertThat(reports.resolve("report.html")).content().doesNotContain("T.<script>");
        assertThat(reports.resolve("badge.svg")).content().contains("failing");
        Invocation.of("compare", "--out", directory.resolve("matrix"), reports).exitsWith(0);
    }

    @Test
    void anAcceptedBreakIsGreenUntilAnotherComes() throws IOException {
        Path list = directory.resolve("breaks.yml");

        breaking(API + ", B, C", API + ", C", "--ignored", list, "--update-ignored")
                .exitsWith(0);

        breaking(API + ", B, C", API + ", C", "--ignored", list, "--strict").exitsWith(0);
        assertThat(breaking(API + ", B, C", API, "--ignored", list).exitsWith(1).out())
                .contains("1 failed: Old clients break on a new server: the enum value T.C was removed.");
    }

    @Test
    void aFileThatIsNoIrIsNamed() throws IOException {
        Path file = Files.writeString(directory.resolve("api.yml"), "services: {}");

        assertThat(Invocation.of("breaking", "--old", file, "--new", file)
                        .exitsWith(2)
                        .err())
                .contains("api.yml", "conjure compile");
    }

    private Invocation breaking(String before, String after, Object... more) throws IOException {
        return Invocation.of(
                "breaking",
                "--old",
                Files.writeString(directory.resolve("old.json"), Irs.text(before)),
                "--new",
                Files.writeString(directory.resolve("new.json"), Irs.text(after)),
                List.of(more));
    }
}
