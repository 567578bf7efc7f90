package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Expectation;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.Script;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.symptom.Flaws;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.verifier.symptom.ValueChanges;
import io.github.conjurecompliance.wire.codec.Comparison;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges a server's response. */
public final class ServerCheck {

    private final Ir ir;
    private final Case testCase;
    private final Request request;
    private final Response response;

    private ServerCheck(Ir ir, Case testCase, Request request, Response response) {
        this.ir = ir;
        this.testCase = testCase;
        this.request = request;
        this.response = response;
    }

    public static Attempt judge(Ir ir, Case testCase, Script.ForServer script, Response response) {
        ServerCheck check = new ServerCheck(ir, testCase, script.request(), response);
        return new Attempt(
                script.aboutSmile() && !response.isSmile() ? Reaction.NO_SMILE : check.reaction(script.expectation()),
                check.finding(script.expectation()),
                List.of(new Exchange(script.request(), response, null)));
    }

    private Reaction reaction(Expectation expectation) {
        if (expectation instanceof Expectation.Raises raises) {
            ConjureError error = read().error();
            return error != null && error.name().equals(raises.error().name()) ? Reaction.ACCEPTED : Reaction.OTHER;
        } else if (expectation instanceof Expectation.Rejects && response.status() / 100 == 4) {
            return Reaction.REJECTED;
        }
        return response.isSuccess() ? Reaction.ACCEPTED : Reaction.OTHER;
    }

    private @Nullable Finding finding(Expectation expectation) {
        int status = response.status();
        if (expectation instanceof Expectation.Raises raises) {
            return capped(error(raises));
        } else if (expectation instanceof Expectation.AnswersOptions) {
            return capped(finding("The server does not answer OPTIONS.", ServerRules.preflight(status)));
        }
        Violation neither = ServerRules.answer(
                status, expectation instanceof Expectation.Rejects rejects ? rejects.reason() : null);
        String level = testCase.level().label();
        if (neither != null) {
            // Even where accepting or rejecting is only a should, falling over is neither.
            return Finding.of(
                    expectation instanceof Expectation.Rejects rejects
                            ? sent().serverError(rejects.reason())
                            : SimpleSymptom.REJECTS_VALID_MESSAGE.symptom(),
                    "The server answered " + status / 100 + "xx, which is neither an acceptance nor a rejection.",
                    neither);
        } else if (expectation instanceof Expectation.Returns returns) {
            return capped(
                    response.isSuccess()
                            ? result(returns.value())
                            : Finding.of(
                                    SimpleSymptom.REJECTS_VALID_MESSAGE.symptom(),
                                    "The server rejected a request that it " + level + " accept.",
                                    ServerRules.validRejected(testCase.clause())));
        }
        Expectation.Rejects rejects = (Expectation.Rejects) expectation;
        if (!response.isSuccess()) {
            return finding(
                    "The server rejected the request with an unusual status.",
                    ServerRules.rejection(status, rejects.reason()));
        }
        return capped(
                rejects.deduplicated() != null
                        ? result(rejects.deduplicated())
                        : Finding.of(
                                sent().accepted(rejects.reason()),
                                "The server accepted a request that it " + level + " reject.",
                                rejects.reason().withLevel(Level.MUST)));
    }

    private @Nullable Finding finding(String headline, @Nullable Violation found) {
        return found == null ? null : Finding.of(answered().written(found), headline, found);
    }

    private Flaws sent() {
        return Flaws.in(ir, testCase.endpoint(), request);
    }

    private Flaws answered() {
        return Flaws.in(ir, testCase.endpoint(), response);
    }

    private @Nullable Finding capped(@Nullable Finding finding) {
        return finding == null ? null : finding.atMost(testCase.level());
    }

    private ResponseReader.Result read() {
        return ResponseReader.read(
                ir, testCase.endpoint(), response, request.headers().get("Accept"));
    }

    private @Nullable Finding result(Value expected) {
        ResponseReader.Result read = read();
        Violation found = read.violations().worstWritten(testCase.checks(), Set.of());
        Finding written = finding("The server wrote its response wrongly.", found);
        Value actual = read.value();
        Violation difference = actual == null
                ? null
                : new Comparison(testCase.clause(), testCase.checks()).between(expected, actual, Location.VALUE);
        if (actual == null || difference == null) {
            return written;
        }
        String wanted = Json.write(expected);
        return Finding.worse(
                written,
                Finding.of(
                                ValueChanges.of(difference, Location.VALUE, expected, actual),
                                "The server returned another value than it was given.",
                                difference)
                        .with("expected", wanted)
                        .with("returned", Json.write(actual))
                        .differing(wanted, Json.write(actual)));
    }

    private @Nullable Finding error(Expectation.Raises raises) {
        if (response.isSuccess()) {
            return Finding.of(
                    SimpleSymptom.ERROR_TAKEN_FOR_SUCCESS.symptom(),
                    "The server succeeded where it was to send an error.",
                    ServerRules.error(response.status(), raises.error()));
        }
        ResponseReader.Result read = read();
        ConjureError actual = read.error();
        Violation found = actual == null ? null : raises.difference(ir, actual, testCase.checks());
        found = Violation.worse(found, read.violations().worstWritten(testCase.checks(), Set.of()));
        if (found == null) {
            return null;
        }
        // A server that rejects the request answers with an error too.
        boolean rejected = actual != null
                && (response.status() == 400
                        ? actual.name().startsWith("Default:")
                        : response.status() / 100 == 4 && !ApplicationRules.isOwnError(ir, response.status(), actual));
        Symptom symptom = rejected
                ? SimpleSymptom.REJECTS_VALID_MESSAGE.symptom()
                : Symptoms.ofWrongError(ir, found, raises.error(), actual, answered());
        Finding finding = Finding.of(symptom, "The server wrote the error wrongly.", found);
        String wanted = raises.error().parameters().toString();
        return actual == null || found.location().stepsFrom(ConjureError.PARAMETERS) == null
                ? finding
                : finding.with("expected", wanted)
                        .differing(wanted, actual.parameters().toString());
    }
}
