package io.github.conjurecompliance.verifier.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.check.EndpointCall;
import io.github.conjurecompliance.verifier.format.BundledSuite;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ProtocolTest {
    private static final Ir CORE = BundledSuite.CORE.load().ir();

    @Test
    void aCallHasItsArgumentsInOrderAndItsKindOfAuth() throws Exception {
        Node call = call("cookieAuthWithArguments", Map.of());

        assertThat(call.get("arguments").items().stream()
                        .map(each ->
                                each.get("name").text() + " " + each.get("kind").text()))
                .containsExactly("index path", "inBody body", "inHeader header", "inQuery query", "inPath path");
        assertThat(call.get("returns"))
                .hasToString(
                        "{\"package\":\"io.github.conjurecompliance.api.types\",\"name\":\"EveryPlace\",\"kind\":\"object\"}");
        assertThat(call.get("authKind").text()).isEqualTo("cookie");
        assertThat(call.get("cookieName").text()).isNotEmpty();
        assertThat(call("headerAuthWithArguments", Map.of()).get("authKind").text())
                .isEqualTo("header");
        assertThat(call("voidGet", Map.of()).members())
                .extracting(Node.Member::key)
                .doesNotContain("returns", "authKind", "cookieName");
    }

    @Test
    void anAliasIsResolvedAndAScalarNeedsNoJsonCodec() throws Exception {
        Node call = call(
                "queryAliases",
                Map.of(
                        "doubleAlias",
                        "\"NaN\"",
                        "integerAlias",
                        "-7",
                        "aliasList",
                        "[\"a\\\"\",\"\"]",
                        "stringAlias",
                        "null"));

        assertThat(argument(call, "doubleAlias").get("type"))
                .hasToString("{\"kind\":\"optional\",\"item\":{\"kind\":\"double\",\"alias\":"
                        + "{\"package\":\"io.github.conjurecompliance.api.types\",\"name\":\"DoubleAlias\"}}}");
        assertThat(call.get("arguments").items().stream().skip(1).map(each -> each.get("plain")
                        .toString()))
                .containsExactly("[]", "[]", "[\"NaN\"]", "[]", "[\"-7\"]", "[\"a\\\"\",\"\"]");
    }

    @Test
    void anArgumentThatIsNotAJsonScalarHasNoPlainForm() throws Exception {
        assertThat(argument(call("echoIntegerField", Map.of()), "body").get("plain"))
                .isNull();
        assertThat(argument(call("queryDouble", Map.of("value", "nan")), "value")
                        .get("plain"))
                .isNull();
    }

    private static Node argument(Node call, String name) {
        return call.get("arguments").items().stream()
                .filter(each -> each.get("name").text().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Node call(String endpoint, Map<String, String> args) throws Exception {
        EndpointCall call = new EndpointCall(
                URI.create("http://127.0.0.1"),
                CORE,
                CORE.endpoints().stream()
                        .filter(each -> each.name().equals(endpoint))
                        .findFirst()
                        .orElseThrow(),
                args,
                Optional.empty());
        return JsonText.parse(new String(Protocol.request(1, call), UTF_8));
    }
}
