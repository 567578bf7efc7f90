package io.github.conjurecompliance.verifier.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.OutcomeJson;
import io.github.conjurecompliance.verifier.files.KitVersion;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The control API, as VerificationControlService in the published IR defines it. */
final class ControlApi {
    private static final String PATH = Limits.CONTROL_PATH;
    private static final Set<String> READ_THE_RECORD =
            Set.of("POST end", "POST outcomes", "GET verdicts", "GET missed");

    private final Suite suite;
    private final Supplier<CaseFinder> finder;

    ControlApi(Suite suite, Supplier<CaseFinder> finder) {
        this.suite = suite;
        this.finder = finder;
    }

    Response answer(RecordedRun run, Request request) {
        String operation = request.method() + " " + request.path().substring(PATH.length());
        Throwable crash = run.crash();
        if (crash != null && READ_THE_RECORD.contains(operation)) {
            return ErrorResponses.internal("the verification server itself failed in this run: " + crash);
        }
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
            case "GET verdicts" -> new RecordedVerdicts(suite, run).all();
            case "POST outcomes" -> report(run, body(request));
            case "POST end" ->
                Node.of(run.end().stream().map(ExchangeJson::write).toList());
            case "POST begin" -> {
                run.begin(call(body(request)));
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

    private static Node body(Request request) throws SyntaxException {
        return JsonText.parse(new String(request.body().toArray(), UTF_8));
    }

    private ServedCall call(Node start) {
        String id = Shape.text(start, "id");
        boolean confirm = "true".equals(Shape.optionalText(start, "confirm"));
        ServedCall call = ServedCall.of(step(id, Shape.optional(start, "response")), confirm);
        if (call == null) {
            throw new InputException(
                    "there is no client case " + Texts.quote(id) + (confirm ? " to confirm" : ""),
                    "Take an id from GET " + PATH + "verdicts");
        }
        return call;
    }

    /** A case, one of its controls, or a probe with this response. */
    private @Nullable Step step(String id, @Nullable Node response) {
        Step step = suite.find(id.split("#", 2)[0]).map(Case::step).orElse(null);
        if (!(step instanceof ClientStep) || step.id().equals(id)) {
            return step;
        } else if (response == null || !id.equals(step.id() + ControlSteps.PROBE)) {
            return ControlSteps.nearest(step)
                    .filter(control -> control.id().equals(id))
                    .findFirst()
                    .orElse(null);
        }
        try {
            return ControlSteps.probe(step, ExchangeJson.readResponse(response));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException("\"response\" is malformed", "Leave it out");
        }
    }

    private Node report(RecordedRun run, Node body) {
        ClientStep step;
        if (Shape.optional(body, "id") != null) {
            step = call(Node.of("id", body.get("id"))).step();
        } else {

            String endpoint = Shape.text(body, "endpoint");
            String index = Shape.text(body, "index");
            Case testCase = finder.get()
                    .find(endpoint, index)
                    .orElseThrow(() -> new InputException(
                            Texts.quote(endpoint) + " has no case with the index " + Texts.brief(index),
                            "Check both against the suite"));
            step = call(Node.of("id", testCase.id())).step();
        }
        run.report(step, OutcomeJson.read(body));
        return new RecordedVerdicts(suite, run).one(step);
    }
}
