package io.github.conjurecompliance.verifier.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.format.BundledSuite;
import io.github.conjurecompliance.verifier.run.Examples;
import io.github.conjurecompliance.verifier.run.OracleClient;
import io.github.conjurecompliance.verifier.transport.HttpListener;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.JsonText;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The server as a harness written by others sees it. */
class ControlApiTest {
    private final HttpListener server = StandaloneServer.start(Examples.SUITE, "127.0.0.1", 0);

    @AfterEach
    void stop() {
        server.close();
    }

    private String call(String method, String target, String body) throws IOException {
        Response response = OracleClient.send(URI.create("http://127.0.0.1:" + server.port()), method, target, body);
        return response.status() + " " + response.body().text();
    }

    private String status(String run, int position) throws Exception {
        return Shape.text(
                Shape.items(
                                JsonText.parse(call("GET", run + "/conjure-compliance/verdicts", "")
                                        .substring(4)),
                                "cases")
                        .get(position),
                "status");
    }

    @Test
    void aPositiveCaseIsOnlyServedUntilItIsConfirmed() throws Exception {
        assertThat(status("", 0)).isEqualTo("missed");
        assertThat(call("GET", "/body/receiveBox/0", "")).isEqualTo("200 {\"value\":1.5}");
        assertThat(status("", 0)).isEqualTo("served");
        assertThat(call("POST", "/confirm/receiveBox/0", "{\"value\":15e-1}")).isEqualTo("204 ");
        assertThat(status("", 0)).isEqualTo("passed");
    }

    @Test
    void aWrongRequestStaysOnTheRecordUntilAReset() throws Exception {
        call("GET", "/body/receiveBox/0", "");
        assertThat(call("POST", "/confirm/receiveBox/0", "{\"value\":2}"))
                .startsWith("400")
                .contains("ConjureVerification:ConfirmationFailure", "$.value is 2.0 instead of 1.5");
        call("POST", "/confirm/receiveBox/0", "{\"value\":1.5}");
        assertThat(status("", 0)).isEqualTo("failed");
        call("POST", "/conjure-compliance/reset", "");
        assertThat(status("", 0)).isEqualTo("missed");
    }

    @Test
    void aReportedRejectionCountsOnlyWithEvidence() throws Exception {
        String rejection = "{\"endpoint\":\"receiveBox\",\"index\":2,\"failure\":\"bad double\"}";
        assertThat(call("POST", "/conjure-compliance/outcomes", rejection))
                .contains("\"failed\"", "before any request reached the server");
        call("GET", "/body/receiveBox/2", "");
        assertThat(call("POST", "/conjure-compliance/outcomes", rejection)).contains("\"served\"");
        call("GET", "/body/receiveBox/0", "");
        call("POST", "/confirm/receiveBox/0", "{\"value\":1.5}");
        assertThat(status("", 2)).isEqualTo("passed");
        assertThat(call("GET", "/conjure-compliance/verdicts", "")).contains("\"compliant\":false");
    }

    @Test
    void runsDoNotMix() throws Exception {
        String first = Examples.SUITE.cases().get(0).id();
        call("GET", "/_run/one/body/receiveBox/0", "");
        assertThat(call("GET", "/_run/one/conjure-compliance/missed", ""))
                .startsWith("200")
                .doesNotContain(first);
        assertThat(call("GET", "/_run/two/conjure-compliance/missed", "")).contains(first);
        assertThat(call("GET", "/conjure-compliance/missed", "")).contains(first);
    }

    @Test
    void aMistakeInAControlCallIsExplained() throws IOException {
        assertThat(call("POST", "/conjure-compliance/begin", "{\"id\":\"nope\"}"))
                .startsWith("400")
                .contains("there is no client case");
        assertThat(call("POST", "/conjure-compliance/outcomes", "{")).startsWith("400");
        assertThat(call("GET", "/conjure-compliance/other", "")).startsWith("404");
    }

    @Test
    void answersEachControlEndpointOfThePublishedIrAsItsTypeSays() throws Exception {
        Ir ir = Documents.read(BundledSuite.CORE.ir(), Ir::read);
        String id = JsonText.quote(Examples.SUITE.cases().get(0).id());
        Map<String, String> bodies =
                Map.of("beginCase", "{\"id\":" + id + "}", "reportOutcome", "{\"id\":" + id + ",\"result\":\"{}\"}");
        List<Endpoint> control = ir.endpoints().stream()
                .filter(endpoint -> endpoint.service().name().equals("VerificationControlService"))
                .toList();
        assertThat(control).hasSize(8);
        for (Endpoint endpoint : control) {
            if (endpoint.name().equals("endCase")) {
                call("GET", "/elsewhere", "");
            }
            Response response = OracleClient.send(
                    URI.create("http://127.0.0.1:" + server.port()),
                    endpoint.method(),
                    endpoint.path(),
                    bodies.getOrDefault(endpoint.name(), ""));
            assertThat(response.isSuccess()).as(endpoint.name()).isTrue();
            assertThat(ResponseReader.read(ir, endpoint, response, null)
                            .violations()
                            .all())
                    .as(endpoint.name())
                    .isEmpty();
        }
    }

    @Test
    void aBrokenShouldHidesNoBrokenMustAndSettlesNothing() throws Exception {
        call("GET", "/body/receiveBox/1", "");
        call("POST", "/confirm/receiveBox/1", "{\"value\":0}");
        assertThat(status("", 1)).isEqualTo("warned");
        call("POST", "/confirm/receiveBox/1", "{\"value\":9}");
        assertThat(status("", 1)).isEqualTo("failed");

        call("GET", "/body/receiveBox/2", "");
        assertThat(call(
                        "POST",
                        "/conjure-compliance/outcomes",
                        "{\"endpoint\":\"receiveBox\",\"index\":2,\"failure\":\"x\"}"))
                .as("a rejected confirmation is no control")
                .contains("\"served\"");
    }
}
