package io.github.conjurecompliance.wire.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessagesTest {
    private static final Ir IR = Irs.of(
            "GET find /files/{name} header returns string: path name string, query tag list<string>, query limit optional<integer>",
            "POST put /put cookie: body body optional<string>",
            "GET list /list returns list<string>",
            "GET bytes /bytes returns optional<binary>",
            "error Gone NOT_FOUND: ids list<string>, count integer, note optional<string>, extra map<string;string>");

    private static Endpoint endpoint(String name) {
        return IR.endpoints().stream()
                .filter(endpoint -> endpoint.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static RequestReader.Result find(String target, String header, String value) {
        Headers headers = Headers.NONE
                .plus("authorization", "Bearer t")
                .plus("Accept", "*/*")
                .plus("User-Agent", "a/1")
                .with(header, value);
        return RequestReader.read(
                IR, endpoint("find"), new Request("GET", target, headers, Bytes.EMPTY, Framing.WHOLE));
    }

    private static String fault(Violations violations) {
        return Objects.toString(violations.worstWritten(EnumSet.allOf(Check.class), Set.of()), null);
    }

    @Test
    void aPlusIsASpaceOnlyInAQuery() {
        Arguments arguments = find("/files/a+b%2Fc%C3%A9?tag=1+1&tag=1%2B1&tag=", "X-More", "1")
                .arguments();
        assertThat(Json.write(new Value.Fields(arguments.values())))
                .isEqualTo("{\"name\":\"a+b/cé\",\"tag\":[\"1 1\",\"1+1\",\"\"]}");
        assertThat(arguments.auth()).isEqualTo("t");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /files/a/b | X | 1 | 2.1 (must): the path is "/files/a/b", which does not fit /files/{name}
            /files/100% | X | 1 | 2.1 (must): path parameter name has a % that does not start an escape
            /files/%E9 | X | 1 | escapes that are not UTF-8
            /files/a;b | X | 1 | (should): path parameter name has a bare ;
            /files/a/ | X | 1 | (should): the path ends in a slash
            /files/a?limit=1&limit=2 | X | 1 | 2.2 (must): query parameter limit is given 2 times
            /files/a?limit=Optional%5B1%5D | X | 1 | 7 (must): query parameter limit is "Optional[1]", which is not an integer
            /files/a | Authorization | t | 2.4.4 (must): header Authorization is "t"
            /files/a | Authorization | bearer t | does not start with exactly "Bearer"
            /files/a | Accept | text/*, application/json;q=0, */* | 2.4.2 (must): header Accept
            /files/a | User-Agent | Java/17 curl | 2.4.3 (should)
            """)
    void findsTheFaultInARequest(String target, String header, String value, String expected) {
        assertThat(fault(find(target, header, value).violations())).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Accept | application/x-jackson-smile, Application/JSON;q=0.8
            Accept | application/*
            User-Agent | svc/1.0.0-rc3-18-g773fc1b lib/4 (a:b; c, d) x/2
            """)
    void acceptsEveryLegalHeader(String header, String value) {
        assertThat(fault(find("/files/a", header, value).violations())).isNull();
    }

    @Test
    void anOptionalCheckAppliesOnlyIfACaseAsksForIt() {
        assertThat(find("/files/a", "Accept", "text/html")
                        .violations()
                        .worstWritten(Set.of(Check.USER_AGENT), Set.of()))
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null"})
    void anAbsentBodyIsEmptyOrNull(String body) {
        Request request = new Request(
                "POST", "/put", Headers.NONE.plus("Cookie", "a=b; SESSION=t="), Bytes.utf8(body), Framing.WHOLE);
        assertThat(RequestReader.read(IR, endpoint("put"), request).arguments())
                .isEqualTo(new Arguments(Map.of("body", Value.ABSENT), "t="));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            list | 204 | | `` | [] | MUST_ACCEPT |
            list | 200 | Application/JSON; charset=utf-8 | [] | [] | MUST_ACCEPT |
            list | 200 | application/json | null | [] | SHOULD_ACCEPT | 5.2 (must)
            list | 204 | application/json | `` | [] | SHOULD_ACCEPT | 3.3 (must)
            find | 204 | | `` | | MUST_REJECT | 3.1 (must)
            find | 200 | text/html | "a" | "a" | SHOULD_REJECT | 3.3 (must)
            find | 502 | text/plain | "a" | | MUST_REJECT | 3.4 (must)
            put | 200 | application/json | [1] | null | MUST_ACCEPT | 3.1 (must)
            bytes | 204 | | `` | null | MUST_ACCEPT |
            bytes | 200 | application/octet-stream | `` | "" | MUST_ACCEPT |
            """)
    void readsAResponse(String name, int status, String type, String body, String value, Duty duty, String written) {
        Response response = new Response(
                status,
                type == null ? Headers.NONE : Headers.NONE.plus("Content-Type", type),
                Bytes.utf8(body),
                Framing.WHOLE);
        ResponseReader.Result read = ResponseReader.read(IR, endpoint(name), response, null);
        assertThat(read.value() == null ? null : Json.write(read.value())).isEqualTo(value);
        assertThat(read.violations().duty(Side.CLIENT)).isEqualTo(duty);
        assertThat(String.valueOf(fault(read.violations()))).contains(String.valueOf(written));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            application/x-jackson-smile, application/json | null
            application/json | 3.2 (must)
            application/x-jackson-smile;q=0.25, */*;q=0.5 | 3.2 (should)
            """)
    void smileHasToBeAcceptable(String accept, String expected) {
        Response response = Response.of(200, MediaTypes.SMILE, Smile.write(new Value.Text("a"), Set.of()));
        assertThat(String.valueOf(fault(ResponseReader.read(IR, endpoint("find"), response, accept)
                        .violations())))
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"ids":["a","b"],"count":1,"note":null,"undeclared":1} | null
            {"ids":"[a, b]","count":1} | $.parameters.ids arrived as a display string, "[a, b]"
            {"ids":["a","b"],"count":"1"} | $.parameters.count arrived as a display string, "1"
            {"ids":["a","b"],"count":1,"note":"Optional.empty"} | $.parameters.note arrived as a display string, "Optional.empty"
            {"ids":["a","b"],"count":1,"extra":"{}"} | $.parameters.extra arrived as a display string, "{}"
            {"ids":"[\\"a\\",\\"b\\"]","count":1} | arrived as JSON text inside a string
            {"ids":["a"],"count":1} | 5.5 (must): $.parameters.ids is ["a"] instead of ["a","b"]
            """)
    void comparesErrorParametersAsTheirTypes(String parameters, String expected) throws SyntaxException {
        ConjureError sent = new ConjureError(
                "NOT_FOUND", "Example:Gone", "", JsonText.parse("{\"ids\":[\"a\",\"b\"],\"count\":1,\"extra\":{}}"));
        ConjureError arrived = new ConjureError("NOT_FOUND", "Example:Gone", "", JsonText.parse(parameters));
        assertThat(String.valueOf(ErrorParameters.compare(IR, sent, arrived, Set.of())))
                .contains(expected);
    }
}
