package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Expectation;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.symptom.Flaws;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.verifier.symptom.ValueChanges;
import io.github.conjurecompliance.verifier.symptom.WrongRequest;
import io.github.conjurecompliance.wire.codec.Comparison;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.ClientRules;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges one call of a client by the requests that arrived and the outcome that its adapter reported. */
public final class ClientCheck {

    private final Ir ir;
    private final Step step;
    private final Case testCase;
    private final Outcome outcome;

    private ClientCheck(Ir ir, Step step, Outcome outcome) {
        this.ir = ir;
        this.step = step;
        this.testCase = step.testCase();
        this.outcome = outcome;
    }

    public static Attempt judge(Ir ir, Step step, List<Exchange> exchanges, Outcome outcome) {
        Attempt attempt = new ClientCheck(ir, step, outcome).judge(exchanges);
        return attempt.finding() == null
                ? attempt
                : attempt.with(attempt.finding().causedBy(Crash.cause(outcome)));
    }

    /** What the requests alone show, for a call whose outcome is not known. */
    public static Attempt judge(Ir ir, Step step, List<Exchange> exchanges) {
        Finding worst = null;
        boolean served = true;
        for (Exchange exchange : exchanges) {
            Violation found = exchange.violation();
            if (found != null) {
                // A broken must is not skipped along with a case about Smile.
                served &= found.level() != Level.MUST;
                worst = Finding.worse(worst, wrongRequest(ir, step, exchange.request(), found));
            }
        }
        boolean withheld = served && exchanges.stream().allMatch(exchange -> step.isWithheld(exchange.request()));
        return exchanges.isEmpty()
                ? new Attempt(Reaction.SILENT, null, exchanges)
                : new Attempt(withheld ? Reaction.NO_SMILE : Reaction.OTHER, withheld ? null : worst, exchanges);
    }

    private static Finding wrongRequest(Ir ir, Step step, Request request, Violation found) {
        // A server in another process gives a violation's place as text, which cannot be followed into the request.
        Violation own = step.violation(ir, request);
        Finding finding = Finding.of(
                new WrongRequest(ir, step.endpoint(), step.arguments(), request)
                        .symptom(own != null && own.rule() == found.rule() ? own : found),
                step.isConfirm()
                        ? "The client did not send back the value that it received."
                        : "The client sent a wrong request.",
                found);
        Arguments sent = RequestReader.read(ir, step.endpoint(), request).arguments();
        String expected = step.spell(step.arguments(), sent);
        String actual = step.spell(sent, step.arguments());
        finding = expected.equals(actual)
                ? finding
                : finding.with("to send", expected).differing(expected, actual);
        // A soft case about a response does not soften a wrong request.
        return step.isConfirm() || step.testCase().section().isAboutRequests()
                ? finding.atMost(step.testCase().level())
                : finding;
    }

    private Attempt judge(List<Exchange> exchanges) {
        boolean accepted =
                outcome.kind() == Outcome.Kind.RESULT && exchanges.stream().anyMatch(step::wasServedIn);
        Reaction reaction = accepted ? Reaction.ACCEPTED : exchanges.isEmpty() ? Reaction.SILENT : Reaction.OTHER;
        if (Crash.is(outcome)) {
            return new Attempt(
                    reaction,
                    said(Finding.of(
                            (exchanges.isEmpty() ? SimpleSymptom.ADAPTER_CANNOT_CALL : SimpleSymptom.CRASHES).symptom(),
                            "The client or its adapter crashed or timed out, so nothing shows what it made of the case.",
                            null)),
                    exchanges);
        } else if (exchanges.isEmpty()) {
            return new Attempt(reaction, neverArrived(), exchanges);
        }
        Attempt requests = judge(ir, step, exchanges);
        if (requests.reaction() == Reaction.NO_SMILE) {
            return requests;
        } else if (exchanges.stream()
                .filter(each -> each.violation() != null && each.violation().level() == Level.MUST)
                .anyMatch(
                        each -> !step.wasServedIn(each) || !step.isServedDespite(step.violation(ir, each.request())))) {
            return new Attempt(reaction, requests.finding(), exchanges);
        }
        Expectation expectation = step.isConfirm()
                ? new Expectation.Returns(Value.ABSENT)
                : step.script().expectation();
        Finding response;
        if (outcome.kind() == Outcome.Kind.UNSUPPORTED) {
            response = unsupported(expectation);
        } else if (expectation instanceof Expectation.Returns returns) {
            response = outcome.kind() == Outcome.Kind.RESULT ? result(returns.value()) : rejectedValid();
        } else if (expectation instanceof Expectation.Raises raises) {
            response = error(raises);
        } else {
            response = rejection((Expectation.Rejects) expectation);
            reaction = response == null && outcome.kind() != Outcome.Kind.RESULT ? Reaction.REJECTED : reaction;
        }
        return new Attempt(
                reaction,
                Finding.worse(response == null ? null : response.atMost(testCase.level()), requests.finding()),
                exchanges);
    }

    private Finding neverArrived() {
        boolean returned = outcome.kind() == Outcome.Kind.RESULT || outcome.kind() == Outcome.Kind.ERROR;
        if (!returned && step.sendsUnknownVariant()) {
            return said(Finding.of(
                    SimpleSymptom.UNKNOWN_VARIANT_LOST.symptom(),
                    "The client could not send an unknown variant.",
                    ClientRules.UNKNOWN_VARIANT_LOST));
        } else if (outcome.kind() == Outcome.Kind.UNSUPPORTED) {
            return said(Finding.of(
                    SimpleSymptom.ADAPTER_CANNOT_CALL.symptom(), "The adapter could not make the call.", null));
        }
        // Where the spec leaves a request open, such as one with an empty path parameter, a client may decline it.
        boolean declined = !returned
                && testCase.specLevel() == Level.SHOULD
                && testCase.kind() == Kind.POSITIVE
                && step.arguments().values().containsValue(new Value.Text(""));
        Violation rule = declined ? ClientRules.requestNotSent(testCase.clause()) : null;
        return said(Finding.of(
                (declined ? SimpleSymptom.EMPTY_PATH_PARAMETER_NOT_SENT : SimpleSymptom.REQUEST_NOT_SENT).symptom(),
                returned
                        ? "The client answered without calling the server."
                        : "The client failed before any request reached the server.",
                rule));
    }

    private Finding unsupported(Expectation expectation) {
        if (expectation instanceof Expectation.Returns returns && Value.hasUnknownVariant(returns.value())) {
            return said(Finding.of(
                    SimpleSymptom.UNKNOWN_VARIANT_LOST.symptom(),
                    "The client could not write an unknown variant again.",
                    ClientRules.UNKNOWN_VARIANT_LOST));
        } else if (expectation instanceof Expectation.Rejects rejects) {
            return said(Finding.of(
                    served().accepted(rejects.reason()),
                    "The client did not reject the response: the trouble came only after its call.",
                    rejects.reason().withLevel(Level.MUST)));
        }
        return said(Finding.of(
                SimpleSymptom.ADAPTER_CANNOT_HAND_OVER.symptom(),
                "The adapter could not hand over what the client received.",
                null));
    }

    private Finding rejectedValid() {
        Violation rule = ClientRules.validRejected(testCase.clause());
        return said(Finding.of(
                SimpleSymptom.REJECTS_VALID_MESSAGE.symptom(),
                "The client rejected a response that it " + testCase.level().label() + " accept.",
                rule));
    }

    private @Nullable Finding result(Value expected) {
        Type type = step.endpoint().returns();
        if (type == null) {
            return null;
        }
        Comparison comparison = new Comparison(testCase.clause(), testCase.checks());
        Violation found = ClientRules.result(
                ir,
                type,
                expected,
                outcome.text(),
                comparison,
                testCase.checks(),
                step.script().excused());
        if (found == null) {
            return null;
        }
        String wanted = Json.write(expected);
        Value actual = found.rule() == Rule.VALUE_CHANGED
                ? Json.readableParts(ir, type, Json.parse(outcome.text(), new Violations()))
                : null;
        Symptom symptom = actual != null
                ? ValueChanges.of(found, Location.VALUE, expected, actual)
                : handedOver().written(found);
        return said(Finding.of(symptom, "The client handed over another value than it was sent.", found)
                        .with("expected", wanted))
                .differing(wanted, outcome.text());
    }

    private @Nullable Finding error(Expectation.Raises raises) {
        ConjureError expected = raises.error();
        if (outcome.kind() != Outcome.Kind.ERROR) {
            String headline = outcome.kind() == Outcome.Kind.RESULT
                    ? "The client returned a value where the server sent an error."
                    : "The client failed without surfacing the Conjure error.";
            Symptom symptom = outcome.kind() == Outcome.Kind.RESULT
                    ? SimpleSymptom.ERROR_TAKEN_FOR_SUCCESS.symptom()
                    : Symptoms.ofLostError(step.script().response().body());
            return said(Finding.of(symptom, headline, ClientRules.errorLost(expected, testCase.clause())));
        }
        Violations violations = new Violations();
        Node tree = Json.parse(outcome.text(), violations);
        ConjureError actual = tree == null ? null : ConjureError.read(tree, violations);
        Violation found = actual == null
                ? violations.worstWritten(Set.of(), Set.of())
                : raises.difference(ir, actual, testCase.checks());
        found = found != null
                ? found
                : ClientRules.errorStatus(step.script().response().status(), outcome.status());
        return found == null
                ? null
                : said(Finding.of(
                                Symptoms.ofWrongError(ir, found, expected, actual, handedOver()),
                                "The client did not hand over the error as it was sent.",
                                found))
                        .differing(expected.tree().toString(), outcome.text());
    }

    private @Nullable Finding rejection(Expectation.Rejects rejects) {
        if (outcome.kind() == Outcome.Kind.RESULT) {
            if (rejects.deduplicated() != null) {
                return result(rejects.deduplicated());
            }
            return said(Finding.of(
                    served().accepted(rejects.reason()),
                    "The client accepted a response that it " + testCase.level().label() + " reject.",
                    rejects.reason().withLevel(Level.MUST)));
        }
        Violation status = testCase.checks().contains(Check.FAILURE_STATUS)
                ? ClientRules.failureStatus(step.script().response().status(), outcome.status())
                : null;
        return status == null
                ? null
                : said(Finding.of(
                        Symptoms.of(status.rule()), "The client failed without reporting the HTTP status.", status));
    }

    private Flaws served() {
        return Flaws.in(ir, step.endpoint(), step.script().response());
    }

    private Flaws handedOver() {
        return Flaws.in(ir, step.endpoint(), outcome.text());
    }

    /** Adds what the adapter reported. */
    private Finding said(Finding finding) {
        String label =
                switch (outcome.kind()) {
                    case RESULT -> "decoded";
                    case ERROR -> "raised";
                    case FAILURE -> "threw";
                    case UNSUPPORTED -> "adapter";
                };
        return finding.with(label, outcome.text());
    }
}
