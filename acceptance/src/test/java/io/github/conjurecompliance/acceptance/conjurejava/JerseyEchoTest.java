package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.palantir.conjure.java.lib.Bytes;
import com.palantir.tokens.auth.AuthHeader;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.EchoServices;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import prefixed.com.example.quirks.Note;
import prefixed.com.example.quirks.QuirkService;
import prefixed.com.example.quirks.Shuffled;

/** The echo of an interface that was generated for Jersey, called as Jersey would call it. */
class JerseyEchoTest {
    private static final byte[] BYTES = {0, -1};
    private static final AuthHeader AUTH = AuthHeader.valueOf("Bearer secret");

    private static QuirkService service;

    @BeforeAll
    static void implement(@TempDir Path reports) throws IOException {
        assertThat(Report.of(Capture.class, reports, Map.of()).red()).isFalse();
    }

    @Test
    void bytesComeBackAsAStreamingOutput() throws IOException {
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        service.blob(new ByteArrayInputStream(BYTES)).orElseThrow().write(written);

        assertThat(written.toByteArray()).isEqualTo(BYTES);
    }

    @Test
    void severalArgumentsComeBackAsAnObject() {
        Shuffled echoed = shuffled("c");

        assertThat(List.of(echoed.getHeader(), echoed.getPath(), echoed.getQuery(), echoed.getBody()))
                .containsExactly("a", "b", "c", Bytes.from(BYTES));
    }

    @Test
    void aMissingArgumentThatTheServerLetThroughIsNotRejectedOnItsBehalf() {
        // A server answers an IllegalArgumentException with 400, and that would pass the case.
        assertThatThrownBy(() -> shuffled(null))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("arguments that do not form a");
    }

    private static Shuffled shuffled(String query) {
        return service.shuffled(
                AUTH,
                "a",
                Optional.empty(),
                "b",
                Note.of(Optional.empty()),
                query,
                Optional.empty(),
                new ByteArrayInputStream(BYTES));
    }

    @ConjureCompliance(testCases = "quirks-test-cases.yml", ir = "target/ir/quirks.conjure.json")
    static class Capture {
        @ServerUnderTest
        static RunningServer server(EchoServices echo) {
            service = echo.implement(QuirkService.class);
            return QuirksTest.server(echo);
        }
    }
}
