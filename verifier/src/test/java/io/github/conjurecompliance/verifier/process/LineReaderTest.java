package io.github.conjurecompliance.verifier.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class LineReaderTest {
    @Test
    void readsLinesUpToTheLimitAcrossItsBuffer() throws IOException {
        String longest = "x".repeat(20_000);
        String text = "a\n \r\n\n" + longest + "\n" + "y".repeat(8191) + "\nlast";
        LineReader reader = new LineReader(new ByteArrayInputStream(text.getBytes(UTF_8)), longest.length());
        for (String line : List.of("a", longest, "y".repeat(8191), "last")) {
            assertThat(reader.next()).asString(UTF_8).isEqualTo(line);
        }
        assertThat(reader.next()).isNull();
    }

    @Test
    void rejectsOneByteMore() {
        LineReader reader = new LineReader(new ByteArrayInputStream("12345\n".getBytes(UTF_8)), 4);
        assertThatThrownBy(reader::next).isInstanceOf(LineReader.TooLongException.class);
    }
}
