package io.github.conjurecompliance.verifier.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.yml  | a: 1;b:\u00a02;c: 3                     | the no-break space on line 2
            a.json | {;\u00a0"a": 1}                         | the no-break space on line 2
            a.json | {;\u201ca\u201d: 1}                     | the curly quotes on line 2
            a.json | ```json;{};```                          | the Markdown fence
            a.yml  | a:;<<<<<<< HEAD;- 1;=======;>>>>>>> b   | the merge conflict
            a.json | {"a": "\u201cfine\u201d",;;;"b" 1}      | Fix the JSON at or just before this line
            """)
    void aSyntaxErrorNamesItsLikelyCause(String name, String lines, String fix) {
        assertThatThrownBy(() -> Documents.parse(Source.of(name, lines.replace(';', '\n'))))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(name + ":")
                .hasMessageContaining(fix);
    }

    @ParameterizedTest
    @CsvSource({"2, Upgrade the kit", "1.0, the whole number 1", "0, the whole number 1"})
    void onlyANewerFormatSuggestsAnUpgrade(String version, String fix) {
        assertThatThrownBy(() -> Documents.checkFormat(Node.number(version), 1, "the suite"))
                .hasMessageContaining(fix);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileHasTheSameTextInEachEncodingEvenIfItIsEmpty(String encoding) {
        for (String text : List.of("", "a", "# caf\u00e9 \ufffd\r\n")) {
            for (String mark : List.of("", "\ufeff")) {
                assertThat(new Source("a.yml", Bytes.of((mark + text).getBytes(Charset.forName(encoding)))).text())
                        .isEqualTo(text);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"ISO-8859-1, caf\u00e9, a.yml:2: this is not UTF-8 text", "UTF-32BE, tea, NUL characters"})
    void anotherEncodingIsRejected(String encoding, String key, String problem) {
        Source file = new Source("a.yml", Bytes.of(("a:\n  " + key + ": 1").getBytes(Charset.forName(encoding))));
        assertThatThrownBy(file::text).hasMessageContainingAll(problem, "Save the file as UTF-8");
    }
}
