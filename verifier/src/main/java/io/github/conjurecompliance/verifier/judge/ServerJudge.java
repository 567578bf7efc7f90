package io.github.conjurecompliance.verifier.judge;

import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Expectation;
import io.github.conjurecompliance.verifier.suite.Script;
import io.github.conjurecompliance.wire.codec.Comparison;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges a server's response. */
public final class ServerJudge {
    private static final Set<Integer> REFUSALS = Set.of(400, 413, 415, 422);

    private final Ir ir;
    private final Case testCase;
    private final Request request;
    private final Response response;

    private ServerJudge(Ir ir, Case testCase, Request request, Response response) {
        this.ir = ir;
        this.testCase = testCase;
        this.request = request;
        this.response = response;
    }

    public static Judgement judge(Ir ir, Case testCase, Script.ForServer script, Response response) {
        return new ServerJudge(ir, testCase, script.request(), response).judge(script.expectation());
    }

    private static @Nullable Finding unusualStatus(Expectation.Refuses refuses, int status) {
        Rule rule = refuses.reason().rule();
        boolean auth = refuses.reason().clause().equals("2.4.4")
                || refuses.reason().clause().equals("2.4.5");
        if (REFUSALS.contains(status)
                || (auth && (status == 401 || status == 403))
                || (rule == Rule.WRONG_ROUTE && (status == 404 || status == 405))) {
            return null;
        }
        return Finding.of(
                "The server refused the request with an unusual status.",
                new Violation(
                        "the status",
                        "3.4",
                        Level.SHOULD,
                        "is " + status + " where " + (auth ? "401 or 403" : "400, 413, 415 or 422") + " is usual"));
    }

    private Judgement judge(Expectation expectation) {
        int status = response.status();
        if (expectation instanceof Expectation.Raises raises) {
            return capped(error(raises));
        } else if (expectation instanceof Expectation.AnswersOptions) {
            return capped(
                    response.isSuccess()
                            ? null
                            : Finding.of(
                                    "The server does not answer OPTIONS.",
                                    new Violation(
                                            "the status",
                                            "4.5",
                                            Level.MUST,
                                            "is " + status + " where a preflight request needs success")));
        } else if (!response.isSuccess() && status / 100 != 4) {
            // Even where accepting or refusing is only a should, falling over is neither.
            String sent = expectation instanceof Expectation.Refuses refuses
                    ? "a 4xx, since " + refuses.reason().path() + " "
                            + refuses.reason().message()
                    : "success";
            return Judgement.of(Finding.of(
                    "The server answered " + status / 100 + "xx, which is neither an acceptance nor a refusal.",
                    new Violation("the status", "3.4", Level.MUST, "is " + status + " where the answer is " + sent)));
        } else if (expectation instanceof Expectation.Returns returns) {
            return capped(
                    response.isSuccess()
                            ? result(returns.value())
                            : Finding.of(
                                    "The server refused a request that it "
                                            + testCase.level().label() + " accept.",
                                    new Violation("the request", testCase.clause(), Level.MUST, "is valid")));
        }
        Expectation.Refuses refuses = (Expectation.Refuses) expectation;
        if (!response.isSuccess()) {
            return new Judgement.Refused(unusualStatus(refuses, status));
        }
        return capped(
                refuses.mended() != null
                        ? result(refuses.mended())
                        : Finding.of(
                                "The server accepted a request that it "
                                        + testCase.level().label() + " refuse.",
                                refuses.reason().as(Level.MUST)));
    }

    private Judgement capped(@Nullable Finding finding) {
        return Judgement.of(finding == null ? null : finding.atMost(testCase.level()));
    }

    private ResponseReader.Result read() {
        return ResponseReader.read(
                ir, testCase.endpoint(), response, request.headers().get("Accept"));
    }

    private @Nullable Finding result(Value expected) {
        ResponseReader.Result read = read();
        Violation fault = read.remarks().writtenFault(testCase.checks(), Set.of());
        Finding written = fault == null ? null : Finding.of("The server wrote its response wrongly.", fault);
        Value actual = read.value();
        Violation difference = actual == null
                ? null
                : new Comparison(testCase.clause(), testCase.checks()).between(expected, actual, "$");
        if (actual == null || difference == null) {
            return written;
        }
        String wanted = Json.write(expected);
        return Finding.worse(
                written,
                Finding.of("The server returned another value than it was given.", difference)
                        .with("expected", wanted)
                        .with("returned", Json.write(actual))
                        .differing(wanted, Json.write(actual)));
    }

    private @Nullable Finding error(Expectation.Raises raises) {
        if (response.isSuccess()) {
            return Finding.of(
                    "The server succeeded where it was to send an error.",
                    new Violation(
                            "the status",
                            "3.4",
                            Level.MUST,
                            "is " + response.status() + " where the endpoint throws "
                                    + raises.error().name()));
        }
        ResponseReader.Result read = read();
        ConjureError actual = read.error();
        Violation fault = actual == null ? null : Errors.difference(ir, raises, actual, testCase.checks());
        fault = Violation.worse(fault, read.remarks().writtenFault(testCase.checks(), Set.of()));
        if (fault == null) {
            return null;
        }
        Finding finding = Finding.of("The server wrote the error wrongly.", fault);
        String wanted = raises.error().parameters().toString();
        return actual == null || !fault.path().startsWith("$.parameters")
                ? finding
                : finding.with("expected", wanted)
                        .differing(wanted, actual.parameters().toString());
    }
}
