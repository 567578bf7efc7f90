package io.github.conjurecompliance.verifier.judge;

import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Expectation;
import io.github.conjurecompliance.verifier.suite.Kind;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.wire.codec.Comparison;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Reading;
import io.github.conjurecompliance.wire.codec.UnknownVariants;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges one call of a client by the requests that arrived and the outcome that its adapter reported. */
public final class ClientJudge {
    private static final Violation ROUND_TRIP = new Violation(
            "the value", "4.4", Level.SHOULD, "holds an unknown variant, which did not survive a round trip");

    private final Ir ir;
    private final Step step;
    private final Case testCase;
    private final Outcome outcome;

    private ClientJudge(Ir ir, Step step, Outcome outcome) {
        this.ir = ir;
        this.step = step;
        this.testCase = step.testCase();
        this.outcome = outcome;
    }

    public static Judgement judge(Ir ir, Step step, List<Exchange> exchanges, Outcome outcome) {
        Judgement judgement = new ClientJudge(ir, step, outcome).judge(exchanges);
        if (judgement instanceof Judgement.Faulty faulty) {
            return new Judgement.Faulty(faulty.finding().causedBy(Crash.cause(outcome)));
        }
        return judgement;
    }

    /** The worst fault in the requests alone, or null. */
    public static @Nullable Finding requests(Ir ir, Step step, List<Exchange> exchanges) {
        Finding worst = null;
        for (Exchange exchange : exchanges) {
            Violation fault = exchange.fault();
            if (fault != null) {
                Finding finding = Finding.of(
                        step.isConfirm()
                                ? "The client did not send back the value that it received."
                                : "The client sent a wrong request.",
                        fault);
                String expected = RequestJudge.spell(step.endpoint(), step.arguments());
                String actual = RequestJudge.spell(
                        step.endpoint(),
                        RequestReader.read(ir, step.endpoint(), exchange.request())
                                .arguments());
                finding = expected.equals(actual)
                        ? finding
                        : finding.with("to send", expected).differing(expected, actual);
                worst = Finding.worse(
                        worst,
                        isAboutTheRequest(step) ? finding.atMost(step.testCase().level()) : finding);
            }
        }
        return worst;
    }

    /** A soft case about a response does not soften a wrong request, which kept that response from being served. */
    private static boolean isAboutTheRequest(Step step) {
        Section section = step.testCase().section();
        return step.isConfirm()
                || (section != Section.AUTO_DESERIALIZE && section != Section.RESPONSES && section != Section.ERRORS);
    }

    private Judgement judge(List<Exchange> exchanges) {
        if (Crash.is(outcome)) {
            return Judgement.of(
                    said(Finding.of("The adapter broke down, so nothing shows what the client did.", null)));
        } else if (exchanges.isEmpty()) {
            return Judgement.of(neverArrived());
        }
        Finding request = requests(ir, step, exchanges);
        // After a broken must, the server answered with an error and not with the case's response.
        if (exchanges.stream()
                .anyMatch(
                        exchange -> exchange.fault() != null && exchange.fault().level() == Level.MUST)) {
            return Judgement.of(request);
        } else if (exchanges.stream().allMatch(exchange -> step.isWithheld(exchange.request()))) {
            return new Judgement.NotApplicable("The client does not offer Smile in its Accept header.");
        }
        Expectation expectation = step.isConfirm()
                ? new Expectation.Returns(Value.ABSENT)
                : step.script().expectation();
        Finding response;
        if (outcome.kind() == Outcome.Kind.UNSUPPORTED) {
            response = unsupported(expectation);
        } else if (expectation instanceof Expectation.Returns returns) {
            response = outcome.kind() == Outcome.Kind.RESULT ? result(returns.value()) : refusedValid();
        } else if (expectation instanceof Expectation.Raises raises) {
            response = error(raises);
        } else {
            response = refusal((Expectation.Refuses) expectation);
            if (response == null && outcome.kind() != Outcome.Kind.RESULT) {
                return new Judgement.Refused(request);
            }
        }
        return Judgement.of(Finding.worse(response == null ? null : response.atMost(testCase.level()), request));
    }

    private Finding neverArrived() {
        boolean returned = outcome.kind() == Outcome.Kind.RESULT || outcome.kind() == Outcome.Kind.ERROR;
        if (!returned && step.sendsUnknownVariant()) {
            return said(Finding.of("The client could not send an unknown variant.", ROUND_TRIP));
        } else if (outcome.kind() == Outcome.Kind.UNSUPPORTED) {
            return said(Finding.of("The adapter could not make the call.", null));
        }
        // Where the spec leaves a request open, such as one with an empty path parameter, a client may decline it.
        boolean declined = !returned
                && testCase.plan().level() == Level.SHOULD
                && testCase.kind() == Kind.POSITIVE
                && step.arguments().values().containsValue(new Value.Text(""));
        Violation rule =
                declined ? new Violation("the request", testCase.clause(), Level.SHOULD, "was not sent") : null;
        return said(Finding.of(
                returned
                        ? "The client answered without calling the server."
                        : "The client failed before any request reached the server.",
                rule));
    }

    private Finding unsupported(Expectation expectation) {
        if (expectation instanceof Expectation.Returns returns && Value.hasUnknownVariant(returns.value())) {
            return said(Finding.of("The client could not write an unknown variant again.", ROUND_TRIP));
        } else if (expectation instanceof Expectation.Refuses refuses) {
            return said(Finding.of(
                    "The client did not refuse the response: the trouble came only after its call.",
                    refuses.reason().as(Level.MUST)));
        }
        return said(Finding.of("The adapter could not hand over what the client received.", null));
    }

    private Finding refusedValid() {
        Violation rule = new Violation("the response", testCase.clause(), Level.MUST, "is valid");
        return said(Finding.of(
                "The client refused a response that it " + testCase.level().label() + " accept.", rule));
    }

    private @Nullable Finding result(Value expected) {
        Type type = step.endpoint().returns();
        if (type == null) {
            return null;
        }
        Reading reading = Json.read(ir, type, outcome.text());
        Violation fault = reading.remarks()
                .writtenFault(
                        testCase.checks(),
                        step.script().excused(),
                        found -> UnknownVariants.soften(found, expected, "$"));
        if (reading.value() != null) {
            fault = Violation.worse(
                    fault,
                    new Comparison(testCase.clause(), testCase.checks()).between(expected, reading.value(), "$"));
        }
        if (fault == null) {
            return null;
        }
        String wanted = Json.write(expected);
        return said(Finding.of("The client handed over another value than it was sent.", fault)
                        .with("expected", wanted))
                .differing(wanted, outcome.text());
    }

    private @Nullable Finding error(Expectation.Raises raises) {
        ConjureError expected = raises.error();
        if (outcome.kind() != Outcome.Kind.ERROR) {
            String headline = outcome.kind() == Outcome.Kind.RESULT
                    ? "The client returned a value where the server sent an error."
                    : "The client failed without surfacing the Conjure error.";
            return said(Finding.of(
                    headline,
                    new Violation("the response", testCase.clause(), Level.MUST, "is the error " + expected.name())));
        }
        Remarks remarks = new Remarks();
        Node tree = Json.parse(outcome.text(), remarks);
        ConjureError actual = tree == null ? null : ConjureError.read(tree, remarks);
        Violation fault = actual == null
                ? remarks.writtenFault(Set.of(), Set.of())
                : Errors.difference(ir, raises, actual, testCase.checks());
        int status = step.script().response().status();
        if (fault == null && outcome.status().orElse(status) != status) {
            fault = new Violation(
                    "the status",
                    "3.4",
                    Level.MUST,
                    "is reported as " + outcome.status().getAsInt() + " where it was " + status);
        }
        return fault == null
                ? null
                : said(Finding.of("The client did not hand over the error as it was sent.", fault))
                        .differing(expected.tree().toString(), outcome.text());
    }

    private @Nullable Finding refusal(Expectation.Refuses refuses) {
        if (outcome.kind() == Outcome.Kind.RESULT) {
            if (refuses.mended() != null) {
                return result(refuses.mended());
            }
            return said(Finding.of(
                    "The client accepted a response that it " + testCase.level().label() + " refuse.",
                    refuses.reason().as(Level.MUST)));
        }
        int status = step.script().response().status();
        if (testCase.checks().contains(Check.FAILURE_STATUS) && outcome.status().orElse(0) != status) {
            return said(Finding.of(
                    "The client failed without reporting the HTTP status.",
                    new Violation(
                            "the status",
                            "3.4",
                            Level.SHOULD,
                            "was " + status + ", and the failure does not carry it")));
        }
        return null;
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
