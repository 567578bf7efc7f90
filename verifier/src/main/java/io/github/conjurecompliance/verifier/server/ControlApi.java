package io.github.conjurecompliance.verifier.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.Controls;
import io.github.conjurecompliance.verifier.check.OutcomeJson;
import io.github.conjurecompliance.verifier.check.Step;
import io.github.conjurecompliance.verifier.files.KitVersion;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The control API, as VerificationControlService in the published IR defines it. */
final class ControlApi {
    private static final String PATH = Limits.CONTROL_PATH;

    private final Suite suite;
    private final Supplier<CaseFinder> finder;
    private @Nullable Controls controls;

    ControlApi(Suite suite, Supplier<CaseFinder> finder) {
        this.suite = suite;
        this.finder = finder;
    }

    Response answer(RecordedRun run, Request request) {
        String operation = request.method() + " " + request.path().substring(PATH.length());
        try {
            Node result = operate(operation, run, request);
            if (result == null) {
                return ErrorResponses.notFound("the control API has no " + Texts.quote(operation));
            }
            return result.is(Node.Kind.NULL) ? Response.NO_CONTENT : Response.json(200, result);
        } catch (InputException | SyntaxException e) {
            return ErrorResponses.invalid("the request body is wrong: " + e.getMessage());
        }
    }

    private @Nullable Node operate(String operation, RecordedRun run, Request request) throws SyntaxException {
        return switch (operation) {
            case "GET health" ->
                Node.of("version", KitVersion.get())
                        .with("suiteVersion", suite.version())
                        .with("suiteDigest", SuiteWriter.clientDigest(suite))
                        .with("clientCases", suite.cases(Side.CLIENT).size());
            case "GET missed" -> Node.of(run.missed());
            case "GET verdicts" -> verdicts(run).all();
            case "POST outcomes" -> report(run, body(request));
            case "POST end" ->
                Node.of(run.end().stream().map(ExchangeJson::write).toList());
            case "POST begin" -> {
                run.begin(step(body(request)));
                yield Node.NULL;
            }
            case "POST abort" -> {
                run.abort();
                yield Node.NULL;
            }
            case "POST reset" -> {
                run.reset();
                yield Node.NULL;
            }
            default -> null;
        };
    }

    private RecordedVerdicts verdicts(RecordedRun run) {
        if (controls == null) {
            controls = new Controls(suite, Side.CLIENT);
        }
        return new RecordedVerdicts(suite, controls, run);
    }

    private static Node body(Request request) throws SyntaxException {
        return JsonText.parse(new String(request.body().toArray(), UTF_8));
    }

    private Step step(Node start) {
        String id = Shape.text(start, "id");
        boolean confirm = "true".equals(Shape.optionalText(start, "confirm"));
        return suite.findPlayable(id)
                .map(testCase -> Step.of(testCase, confirm))
                .orElseThrow(() -> new InputException(
                        "there is no client case " + Texts.quote(id) + (confirm ? " to confirm" : ""),
                        "Take an id from GET " + PATH + "verdicts"));
    }

    private Node report(RecordedRun run, Node body) {
        Case testCase;
        if (Shape.optional(body, "id") != null) {
            testCase = step(Node.of("id", body.get("id"))).testCase();
        } else {
            String endpoint = Shape.text(body, "endpoint");
            String index = Shape.text(body, "index");
            testCase = finder.get()
                    .find(endpoint, index)
                    .orElseThrow(() -> new InputException(
                            Texts.quote(endpoint) + " has no case with the index " + Texts.brief(index),
                            "Check both against the suite"));
        }
        run.report(testCase, OutcomeJson.read(body));
        return verdicts(run).one(testCase);
    }
}
