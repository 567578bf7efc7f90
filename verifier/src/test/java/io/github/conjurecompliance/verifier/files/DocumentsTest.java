package io.github.conjurecompliance.verifier.files;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.json.Node;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    void aSyntaxErrorNamesHowItCameAbout(String name, String lines, String fix) {
        assertThatThrownBy(() -> Documents.parse(Source.of(name, lines.replace(';', '\n'))))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(name + ":")
                .hasMessageContaining(fix);
    }

    @ParameterizedTest
    @CsvSource({"2, Upgrade the kit", "1.0, the whole number 1", "0, the whole number 1"})
    void onlyANewerFormatCallsForAnUpgrade(String version, String fix) {
        assertThatThrownBy(() -> Documents.checkFormat(Node.number(version), 1, "the suite"))
                .hasMessageContaining(fix);
    }
}
