package io.github.conjurecompliance.verifier.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import okio.BufferedSource;
import okio.Okio;
import org.junit.jupiter.api.Test;

class AdapterProcessTest {
    @Test
    void readsLinesUpToTheLimitAcrossItsBuffer() throws IOException {
        String longest = "x".repeat(20_000);
        String text = "a\n \r\n\n" + longest + "\n" + "y".repeat(8191) + "\nlast";
        BufferedSource in = source(text);
        for (String line : List.of("a", longest, "y".repeat(8191), "last")) {
            assertThat(AdapterProcess.readLine(in, longest.length()))
                    .asString(UTF_8)
                    .isEqualTo(line);
        }
        assertThat(AdapterProcess.readLine(in, longest.length())).isSameAs(AdapterProcess.END);
    }

    @Test
    void rejectsOneByteMore() throws IOException {
        assertThat(AdapterProcess.readLine(source("12345\n"), 4)).isSameAs(AdapterProcess.TOO_LONG);
    }

    private static BufferedSource source(String text) {
        return Okio.buffer(Okio.source(new ByteArrayInputStream(text.getBytes(UTF_8))));
    }
}
