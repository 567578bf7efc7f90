package io.github.conjurecompliance.verifier.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.input.KitVersion;
import io.github.conjurecompliance.verifier.judge.OutcomeJson;
import io.github.conjurecompliance.verifier.judge.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.InputException;
import io.github.conjurecompliance.wire.tree.JsonText;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.Shape;
import io.github.conjurecompliance.wire.tree.SyntaxException;
import io.github.conjurecompliance.wire.value.Paths;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The control API, as VerificationControlService in the published IR defines it. */
final class Control {
    static final String PATH = "/conjure-compliance/";

    private final Suite suite;
    private final Supplier<CaseFinder> finder;

    Control(Suite suite, Supplier<CaseFinder> finder) {
        this.suite = suite;
        this.finder = finder;
    }

    Response answer(Ledger ledger, Request request) {
        String operation = request.method() + " " + request.path().substring(PATH.length());
        try {
            Node result = operate(operation, ledger, request);
            if (result == null) {
                return Refusals.notFound("the control API has no " + Paths.quote(operation));
            }
            return result.is(Node.Kind.NULL) ? Response.NO_CONTENT : Response.json(200, result);
        } catch (InputException | SyntaxException e) {
            return Refusals.invalid("the request body is wrong: " + e.getMessage());
        }
    }

    private @Nullable Node operate(String operation, Ledger ledger, Request request) throws SyntaxException {
        return switch (operation) {
            case "GET health" ->
                Node.fields(
                        "version",
                        KitVersion.get(),
                        "suiteVersion",
                        suite.version(),
                        "suiteDigest",
                        suite.digest(),
                        "clientCases",
                        suite.cases(Side.CLIENT).size());
            case "GET missed" -> Node.of(ledger.missed());
            case "GET verdicts" -> new LedgerVerdicts(suite, ledger).all();
            case "POST outcomes" -> report(ledger, body(request));
            case "POST end" ->
                Node.of(ledger.end().stream().map(ExchangeJson::write).toList());
            case "POST begin" -> {
                ledger.begin(step(body(request)));
                yield Node.NULL;
            }
            case "POST abort" -> {
                ledger.abort();
                yield Node.NULL;
            }
            case "POST reset" -> {
                ledger.reset();
                yield Node.NULL;
            }
            default -> null;
        };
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
                        "there is no client case " + Paths.quote(id) + (confirm ? " to confirm" : ""),
                        "Take an id from GET " + PATH + "verdicts"));
    }

    private Node report(Ledger ledger, Node body) {
        Case testCase;
        if (Shape.optional(body, "id") != null) {
            testCase = step(Node.fields("id", body.get("id"))).testCase();
        } else {
            String endpoint = Shape.text(body, "endpoint");
            String index = Shape.text(body, "index");
            testCase = finder.get().casesOf(endpoint).stream()
                    .filter(candidate ->
                            Integer.toString(candidate.index().orElse(-1)).equals(index))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            Paths.quote(endpoint) + " has no case with the index " + Paths.brief(index),
                            "Check both against the suite"));
        }
        ledger.report(testCase, OutcomeJson.read(body));
        return new LedgerVerdicts(suite, ledger).one(testCase);
    }
}
