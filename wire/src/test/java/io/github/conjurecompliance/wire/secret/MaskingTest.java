package io.github.conjurecompliance.wire.secret;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaskingTest {
    private static final Ir IR = Irs.of(
            "object User: name string, pin integer!, keys map<bearertoken;list<User>>, note optional<any>",
            "GET get /users returns list<User>");
    private static final MessageMask MASK = new MessageMask(IR, (value, certain) -> true);
    private static final String BODY =
            "[ {\"name\": \"a\\\"n\\u006e\", \"pin\": -999,\n \"keys\": {\"ZZ\\/Z\": [{\"pin\":99e9}]},"
                    + " \"note\": {\"pin\": \"ZZ\", \"size\": 1.50, \"ok\": [true, null]}} ]";

    @Test
    void onlyTheSecretsOfABodyChange() {
        assertThat(masked(Bytes.utf8(BODY)).text())
                .isEqualTo(BODY.replace("-999", "***")
                        .replace("99e9", "***")
                        .replace("ZZ\\/Z", "***")
                        .replace("ZZ", "***"));
    }

    @Test
    void noPartOfASecretShowsInATruncatedOrCorruptBody() throws SyntaxException {
        for (int at = 0; at < BODY.length(); at++) {
            assertThat(masked(Bytes.utf8(BODY.substring(0, at))).text()).doesNotContain("Z", "9");
            assertThat(masked(Bytes.utf8(BODY.substring(0, at) + "\0" + BODY.substring(at)))
                            .text())
                    .doesNotContain("Z", "9");
        }
        Bytes smile = Smile.write(new Value.Any(JsonText.parse(BODY)), Set.of());
        assertThat(smile.decode(UTF_8)).contains("ZZ");
        for (int at = 0; at <= smile.size(); at++) {
            assertThat(masked(smile.head(at)).decode(UTF_8)).doesNotContain("Z");
        }
    }

    @Test
    void aViolationIsMaskedWithoutItsBody() {
        String json = "[{\"name\":\"a\",\"pin\":1,\"keys\":{\"ZZ\":[{\"name\":\"a\",\"pin\":9.9}]}}]";
        Endpoint endpoint = IR.endpoints().get(0);
        Violation found =
                Json.read(IR, endpoint.returns(), json).violations().all().get(0);

        assertThat(MASK.violation(endpoint, Response.NO_CONTENT, found).sentence())
                .isEqualTo("$[0].keys[\"***\"][0].pin is ***, a fraction where an integer is required");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0123456789abcdefghij | is ...89abcdefghij" where | is ...***" where
            0123456789abcdefghij | is "0123... (9 more)      | is "***... (9 more)
            0123456789abcdefghij | 0123456789ABCDEFGHIJK     | ***K
            0123456789abcdefghij | 0123456789xyz and 0123    | 0123456789xyz and 0123
            caf\u00e9 %41\\          | /caf%C3%A9%20%2541%5C/x   | /***/x
            4711                 | pin 4711, not 147110      | pin ***, not 147110
            is                   | it is {"a":"is"}          | it is {"a":"***"}
            """)
    void aValueIsFoundInPartButNotInOtherWords(String secret, String text, String masked) {
        assertThat(new SecretValues().add(secret).add("0123x").mask(text)).isEqualTo(masked);
    }

    private static Bytes masked(Bytes body) {
        return MASK.response(IR.endpoints().get(0), Response.of(200, MediaTypes.JSON, body))
                .body();
    }
}
