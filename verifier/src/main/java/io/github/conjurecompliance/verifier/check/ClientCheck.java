package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.symptom.MessageSymptoms;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.verifier.symptom.ValueChanges;
import io.github.conjurecompliance.verifier.symptom.WrongRequest;
import io.github.conjurecompliance.wire.codec.Comparison;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.ApplicationRules;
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
    private final ClientCall call;
    private final Expected expectation;
    private final Outcome outcome;

    private ClientCheck(ClientCall call, Outcome outcome) {
        this.ir = call.expected().ir();
        this.call = call;
        this.expectation = call.expected();
        this.outcome = outcome;
    }

    public static Attempt judge(ClientCall call, List<Exchange> exchanges, Outcome outcome) {
        Attempt attempt = new ClientCheck(call, outcome).judge(exchanges);

        return attempt.finding() == null
                ? attempt
                : attempt.with(attempt.finding().causedBy(Crash.cause(outcome)));
    }

    /** What the requests alone show, for a call whose outcome is not known. */
    public static Attempt judge(ClientCall call, List<Exchange> exchanges) {
        Finding worst = null;
        boolean served = true;
        for (Exchange exchange : exchanges) {
            Violation found = exchange.violation();
            if (found != null) {
                // A request that breaks a must fails the case, even if the case would be skipped for lack of Smile.
                served &= found.level() != Level.MUST;
                worst = Finding.worse(worst, wrongRequest(call, exchange.request(), found));
            }
        }
        boolean withheld = served && exchanges.stream().allMatch(exchange -> call.isWithheld(exchange.request()));
        return exchanges.isEmpty()
                ? new Attempt(Reaction.SILENT, null, exchanges)
                : new Attempt(withheld ? Reaction.NO_SMILE : Reaction.OTHER, withheld ? null : worst, exchanges);
    }

    private static Finding wrongRequest(ClientCall call, Request request, Violation found) {
        Ir ir = call.expected().ir();
        // A server in another process gives a violation's place as text, which cannot be followed into the request.
        Violation own = call.violation(request);
        Violation placed = own != null && own.rule() == found.rule() ? own : found;
        Symptom symptom = new WrongRequest(ir, call.endpoint(), call.arguments(), request).symptom(placed);
        Finding finding = Finding.of(
                MessageSymptoms.in(ir, call.endpoint(), request).locate(symptom, placed, served(call)),
                call.isConfirm()
                        ? "The client did not send back the value that it received."
                        : "The client sent a wrong request.",
                found);
        Arguments sent = RequestReader.read(ir, call.endpoint(), request).arguments();
        String expected = call.spell(call.arguments(), sent);
        String actual = call.spell(sent, call.arguments());
        finding = expected.equals(actual)
                ? finding
                : finding.with("to send", expected).differing(expected, actual);
        // If the case is about a response, its lower level does not apply to a wrong request.
        return call.isConfirm() || call.script().isAboutRequest()
                ? finding.atMost(call.expected().level())
                : finding;
    }

    private Attempt judge(List<Exchange> exchanges) {
        boolean accepted =
                outcome.kind() == Outcome.Kind.RESULT && exchanges.stream().anyMatch(call::wasServedIn);
        Reaction reaction = accepted ? Reaction.ACCEPTED : exchanges.isEmpty() ? Reaction.SILENT : Reaction.OTHER;
        if (Crash.is(outcome)) {
            return new Attempt(
                    reaction,
                    withOutcome(Finding.of(
                            (exchanges.isEmpty() ? SimpleSymptom.ADAPTER_CANNOT_CALL : SimpleSymptom.CRASHES).symptom(),
                            "The client or its adapter crashed or timed out, so the case has no result.",
                            null)),
                    exchanges);
        } else if (exchanges.isEmpty()) {
            return new Attempt(reaction, neverArrived(), exchanges);
        }
        Attempt requests = judge(call, exchanges);
        if (requests.reaction() == Reaction.NO_SMILE) {
            return requests;
        } else if (exchanges.stream()
                .filter(each -> each.violation() != null && each.violation().level() == Level.MUST)
                .anyMatch(each -> !call.wasServedIn(each) || !call.isServedDespite(call.violation(each.request())))) {
            return new Attempt(reaction, requests.finding(), exchanges);
        }
        Expectation wanted = call.isConfirm() ? new Expectation.Returns(Value.ABSENT) : expectation.outcome();
        Finding response;
        if (outcome.kind() == Outcome.Kind.UNSUPPORTED) {
            response = unsupported(wanted);
        } else if (wanted instanceof Expectation.Returns returns) {
            response = outcome.kind() == Outcome.Kind.RESULT ? result(returns.value()) : rejectedValid();
        } else if (wanted instanceof Expectation.Raises raises) {
            response = error(raises);
        } else {
            response = rejection((Expectation.Rejects) wanted);
            reaction = response == null && outcome.kind() != Outcome.Kind.RESULT ? Reaction.REJECTED : reaction;
        }
        return new Attempt(
                reaction,
                Finding.worse(response == null ? null : response.atMost(expectation.level()), requests.finding()),
                exchanges);
    }

    private Finding neverArrived() {
        boolean returned = outcome.kind() == Outcome.Kind.RESULT || outcome.kind() == Outcome.Kind.ERROR;
        if (!returned && call.sendsUnknownVariant()) {
            return withOutcome(Finding.of(
                    SimpleSymptom.UNKNOWN_VARIANT_LOST.symptom(),
                    "The client could not send an unknown variant.",
                    ClientRules.UNKNOWN_VARIANT_LOST));
        } else if (outcome.kind() == Outcome.Kind.UNSUPPORTED) {
            return withOutcome(Finding.of(
                    SimpleSymptom.ADAPTER_CANNOT_CALL.symptom(),
                    call.isConfirm()
                            ? "The adapter could not make the second call, which sends the value back."
                            : "The adapter could not make the call.",
                    null));
        }
        if (call.isConfirm()) {
            return withOutcome(Finding.of(
                    SimpleSymptom.VALUE_NOT_SENT_BACK.symptom(),
                    "The client read the response, but no request came from its second call, which sends the value to "
                            + call.endpoint().name() + ".",
                    null));
        }
        // A client may refuse to send a request that the spec does not define, such as one with an empty path
        // parameter.
        boolean declined = !returned && call.script().mayDecline();

        Violation rule = declined ? ClientRules.requestNotSent(expectation.clause()) : null;
        return withOutcome(Finding.of(
                (declined ? SimpleSymptom.EMPTY_PATH_PARAMETER_NOT_SENT : SimpleSymptom.REQUEST_NOT_SENT).symptom(),
                returned
                        ? "The client answered without calling the server."
                        : "The client failed before any request reached the server.",
                rule));
    }

    private Finding unsupported(Expectation wanted) {
        if (wanted instanceof Expectation.Returns returns && Value.hasUnknownVariant(returns.value())) {
            return withOutcome(Finding.of(
                    SimpleSymptom.UNKNOWN_VARIANT_LOST.symptom(),
                    "The client could not write an unknown variant again.",
                    ClientRules.UNKNOWN_VARIANT_LOST));
        } else if (wanted instanceof Expectation.Rejects rejects) {
            return withOutcome(Finding.of(
                    served(call).accepted(rejects.reason()),
                    "The client did not reject the response: the adapter failed only after the call had returned.",
                    rejects.reason().withLevel(Level.MUST)));
        }
        return withOutcome(Finding.of(
                SimpleSymptom.ADAPTER_CANNOT_HAND_OVER.symptom(),
                "The adapter could not hand over what the client received.",
                null));
    }

    private Finding rejectedValid() {
        Violation rule = ClientRules.validRejected(expectation.clause());
        return withOutcome(Finding.of(
                SimpleSymptom.REJECTS_VALID_MESSAGE.symptom(),
                "The client rejected a response that it " + expectation.level().label() + " accept.",
                rule));
    }

    private @Nullable Finding result(Value expected) {
        Type type = call.endpoint().returns();
        if (type == null) {
            return null;
        }
        Comparison comparison = new Comparison(expectation.clause(), expectation.checks());
        Violation found = ClientRules.result(
                ir,
                type,
                expected,
                outcome.text(),
                comparison,
                expectation.checks(),
                call.script().excused());
        if (found == null) {
            return null;
        }
        String wanted = Json.write(expected);
        Value actual = found.rule() == Rule.VALUE_CHANGED
                ? Json.readableParts(ir, type, Json.parse(outcome.text(), new Violations()))
                : null;
        Symptom symptom = actual != null
                ? ValueChanges.of(found, Location.VALUE, expected, actual)
                : inResult().written(found);
        return withOutcome(Finding.of(
                                inResult().locate(symptom, found, served(call)),
                                "The client returned a different value than it was sent.",
                                found)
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
                    : Symptoms.ofLostError(call.script().response().body());
            return withOutcome(Finding.of(symptom, headline, ClientRules.errorLost(expected, expectation.clause())));
        }
        Violations violations = new Violations();
        Node tree = Json.parse(outcome.text(), violations);
        ConjureError actual = tree == null ? null : ConjureError.read(tree, violations);
        Violation found = actual == null
                ? violations.worstWritten(Set.of(), Set.of())
                : raises.difference(ir, actual, expectation.checks());
        found = found != null
                ? found
                : ClientRules.errorStatus(call.script().response().status(), outcome.status());
        // A client that cannot read an error may raise an internal one of its own.
        boolean replaced = actual != null
                && !actual.name().equals(expected.name())
                && ApplicationRules.internalError(500, actual) != null;
        return found == null
                ? null
                : withOutcome(Finding.of(
                                replaced
                                        ? Symptoms.ofLostError(
                                                call.script().response().body())
                                        : Symptoms.ofWrongError(ir, found, expected, actual, inResult()),
                                "The client did not report the error as it was sent.",
                                found))
                        .differing(expected.tree().toString(), outcome.text());
    }

    private @Nullable Finding rejection(Expectation.Rejects rejects) {
        if (outcome.kind() == Outcome.Kind.RESULT) {
            if (rejects.deduplicated() != null) {
                return result(rejects.deduplicated());
            }
            return withOutcome(Finding.of(
                    served(call).accepted(rejects.reason()),
                    "The client accepted a response that it "
                            + expectation.level().label() + " reject.",
                    rejects.reason().withLevel(Level.MUST)));
        }
        Violation status = expectation.checks().contains(Check.FAILURE_STATUS)
                ? ClientRules.failureStatus(call.script().response().status(), outcome.status())
                : null;
        return status == null
                ? null
                : withOutcome(Finding.of(
                        Symptoms.of(status.rule()), "The client failed without reporting the HTTP status.", status));
    }

    private static MessageSymptoms served(ClientCall call) {
        return MessageSymptoms.in(
                call.expected().ir(), call.expected().endpoint(), call.script().response());
    }

    private MessageSymptoms inResult() {
        return MessageSymptoms.in(ir, call.endpoint(), outcome.text());
    }

    /** Adds what the adapter reported. */
    private Finding withOutcome(Finding finding) {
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
