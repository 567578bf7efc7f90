package io.github.conjurecompliance.wire.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A message shows what differs. */
class DifferencesTest {
    private static String between(Value expected, Value actual) {
        return new Comparison("5", Set.of())
                .between(expected, actual, Location.VALUE)
                .sentence();
    }

    @Test
    void aDifferenceFarIntoALongValueIsShown() {
        String start = "x".repeat(500);
        assertThat(between(new Value.Text(start + "left" + start), new Value.Text(start + "right" + start)))
                .matches("\\$ is \\.{3}x+rightx+\\.{3} instead of \\.{3}x+leftx+\\.{3}");
    }

    @Test
    void base64InPlaceOfRawBytesIsRecognised() {
        assertThat(between(new Value.Binary(Bytes.utf8("abc")), new Value.Binary(Bytes.utf8("\"YWJj\""))))
                .isEqualTo("$ is the Base64 text of the 3 bytes instead of the bytes themselves");
    }

    @Test
    void onlyANameThatIsNearIsSuggested() {
        List<String> options = List.of("--port", "--host", "--test-cases");
        assertThat(Spelling.suggest("--frobnicate", options)).isEqualTo("Correct it or remove it");
        assertThat(Spelling.suggest("--prot", options)).contains("--port");
        assertThat(Spelling.suggest("--testcases", options)).contains("--test-cases");
    }
}
