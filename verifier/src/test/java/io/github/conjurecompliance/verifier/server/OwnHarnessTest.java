package io.github.conjurecompliance.verifier.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.EndpointCall;
import io.github.conjurecompliance.verifier.format.BundledSuite;
import io.github.conjurecompliance.verifier.run.OracleClient;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.transport.HttpListener;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import java.net.URI;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A correct client in a harness of the user's own, which runs the suite's cases and reports their outcomes. */
class OwnHarnessTest {
    private static final String UNPROVEN = "client/autoDeserialize/receiveChoice/null-string-variant";

    private final OracleClient client = new OracleClient();
    private HttpListener server;
    private HttpSender control;

    @AfterEach
    void stop() {
        client.close();
        control.close();
        server.close();
    }

    @ParameterizedTest
    @EnumSource
    void isCompliantWithoutRunningAControl(BundledSuite bundled) throws Exception {
        Suite suite = serve(bundled);
        runCases(suite, testCase -> true);

        Node verdicts = send("GET", "verdicts", Node.EMPTY);
        assertThat(Shape.items(verdicts, "cases"))
                .filteredOn(entry -> !Shape.text(entry, "status").matches("passed|warned|skipped"))
                .isEmpty();
        assertThat(Shape.text(verdicts, "compliant")).isEqualTo("true");
    }

    @Test
    void aRejectionThatNoCaseProvesIsSkippedUntilItsControlIsAccepted() throws Exception {
        Suite suite = serve(BundledSuite.CORE);
        ClientStep invalid = (ClientStep) suite.find(UNPROVEN).orElseThrow().step();
        ClientStep nearest =
                (ClientStep) ControlSteps.nearest(invalid).findFirst().orElseThrow();
        assertThat(status(run(invalid, true))).isEqualTo("served");

        runCases(suite, testCase -> testCase.endpointKey().equals("receiveChoice"));
        Node verdict = run(invalid, true);
        assertThat(status(verdict)).isEqualTo("skipped");
        assertThat(Shape.text(verdict, "message")).contains(nearest.id());

        run(nearest, false);
        assertThat(status(run(invalid, true)))
                .as("after the client rejected the control")
                .isEqualTo("served");

        run(nearest, true);
        assertThat(status(run(invalid, true))).isEqualTo("passed");
    }

    private Suite serve(BundledSuite bundled) {
        Suite suite = bundled.load();
        server = StandaloneServer.start(suite, "127.0.0.1", 0);
        control = new HttpSender(base(), true, Limits.CASE_TIME);
        return suite;
    }

    private void runCases(Suite suite, Predicate<Case> chosen) throws Exception {
        for (Case testCase : suite.cases(Side.CLIENT)) {
            if (chosen.test(testCase) && testCase.runnableStep().orElse(null) instanceof ClientStep step) {
                run(step, true);
            }
        }
    }

    /** Gives the step's verdict. Unless {@code correct}, the harness reports a failure whatever the response was. */
    private Node run(ClientStep step, boolean correct) throws Exception {
        Node id = Node.of("id", step.id());
        send("POST", "begin", id);
        Outcome outcome = client.call(new EndpointCall(
                base(),
                step.ir(),
                step.endpoint(),
                step.script().args(),
                Optional.ofNullable(step.script().arguments().auth())));

        String key = correct ? outcome.kind().name().toLowerCase(Locale.ROOT) : "failure";
        return send("POST", "outcomes", id.with(key, outcome.text()));
    }

    private Node send(String method, String operation, Node body) throws Exception {
        Bytes bytes = method.equals("GET") ? Bytes.EMPTY : Bytes.utf8(body.toString());
        Response response = control.send(
                new Request(method, Limits.CONTROL_PATH + operation, Headers.NONE, bytes, Framing.WHOLE),
                Limits.FILE_BYTES);
        assertThat(response.isSuccess()).as(response.body().text()).isTrue();
        return response.status() == 204
                ? Node.NULL
                : JsonText.parse(response.body().text());
    }

    private URI base() {
        return URI.create("http://127.0.0.1:" + server.port());
    }

    private static String status(Node verdict) {
        return Shape.text(verdict, "status");
    }
}
