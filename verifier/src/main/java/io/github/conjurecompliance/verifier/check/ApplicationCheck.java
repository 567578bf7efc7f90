package io.github.conjurecompliance.verifier.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Expectation;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.Script;
import io.github.conjurecompliance.verifier.symptom.Flaws;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges the response of a server that has logic of its own. What it says is its own affair, and how it says it is not. */
public final class ApplicationCheck {
    /** What a control has to differ from. {@code error} is the name of the Conjure error, if there is one. */
    public record Answer(int status, @Nullable String error) {
        @Override
        public String toString() {
            return status + (error == null ? "" : " " + Texts.brief(error));
        }
    }

    private final Ir ir;
    private final Case testCase;
    private final Response response;
    private final ResponseReader.Result read;

    private ApplicationCheck(Ir ir, Case testCase, Request request, Response response) {
        this.ir = ir;
        this.testCase = testCase;
        this.response = response;
        this.read = ResponseReader.read(
                ir, testCase.endpoint(), response, request.headers().get("Accept"));
    }

    /** {@code request} is the case's, with real values in it. */
    public static Attempt judge(Ir ir, Case testCase, Request request, Response response) {
        Expectation expectation = requireNonNull(testCase.script()).expectation();
        List<Exchange> exchanges = List.of(new Exchange(request, response, null));
        boolean valid = expectation instanceof Expectation.Answers
                || (response.isSuccess()
                        && expectation instanceof Expectation.Rejects rejects
                        && rejects.deduplicated() != null);
        if (valid
                && response.isSuccess()
                && !ir.isBinary(testCase.endpoint().returns())
                && JsonText.isTooLarge(response.body().decode(UTF_8))) {
            return tooLarge(exchanges);
        }
        ApplicationCheck check = new ApplicationCheck(ir, testCase, request, response);
        if (valid) {
            return check.valid(exchanges);
        }
        Attempt attempt = ServerCheck.judge(ir, testCase, new Script.ForServer(request, expectation, false), response);
        return attempt.reaction() == Attempt.Reaction.REJECTED && check.isOwnError()
                ? attempt.with(Finding.worse(check.written(), attempt.finding()))
                : attempt;
    }

    public static Attempt tooLarge(List<Exchange> exchanges) {
        return new Attempt(Attempt.Reaction.ACCEPTED, null, exchanges)
                .unproven(
                        "The response is larger than the kit reads. Test a server that holds less, or exclude the endpoint.");
    }

    public static Answer answer(Attempt attempt) {
        Response response = attempt.exchanges().get(0).response();
        Node body = response == null || response.isSuccess() ? null : Json.parse(response.body(), new Violations());
        ConjureError error = body == null ? null : ConjureError.read(body, new Violations());
        return new Answer(attempt.status(), error == null ? null : error.name());
    }

    private Attempt valid(List<Exchange> exchanges) {
        int status = response.status();
        if (response.isSuccess()) {
            return new Attempt(Attempt.Reaction.ACCEPTED, written(), exchanges);
        }
        Attempt attempt = new Attempt(Attempt.Reaction.OTHER, null, exchanges);
        Violation internal = ApplicationRules.internalError(status, read.error());
        if (internal != null) {
            return attempt.with(Finding.of(
                    SimpleSymptom.INTERNAL_ERROR.symptom(), "The server failed on a valid request.", internal));
        } else if (isOwnError()) {
            return attempt.with(written());
        } else if (ApplicationRules.isTurnedAway(status, read.error())) {
            return attempt.unproven("The server turned the request away with " + status + ". "
                    + (status == 401 || status == 403 ? Advice.TOKEN : "Raise its limit on a request's size."));
        }
        return attempt.with(Finding.of(
                        SimpleSymptom.REJECTS_VALID_MESSAGE.symptom(),
                        "The server answered a valid request with neither a result nor a well-formed Conjure error.",
                        Objects.requireNonNullElse(
                                read.violations().worstWritten(Set.of(), Set.of()),
                                ServerRules.validRejected(testCase.clause())))
                .atMost(testCase.level()));
    }

    private boolean isOwnError() {
        return ApplicationRules.isOwnError(ir, response.status(), read.error());
    }

    private @Nullable Finding written() {
        ConjureError error = read.error();
        Flaws flaws = Flaws.in(ir, testCase.endpoint(), response);
        String headline =
                error == null ? "The server wrote its response wrongly." : "The server wrote the error wrongly.";
        // Stock runtimes turn an error's parameters into strings, which must not hide what else is wrong with it.
        return ApplicationRules.written(ir, read).stream()
                .map(found -> Finding.of(
                        error == null ? flaws.written(found) : Symptoms.ofOwnError(found, error, flaws),
                        headline,
                        found))
                .min(Comparator.comparing(Finding::level).thenComparing(finding -> finding.symptom()
                        .equals(SimpleSymptom.ERROR_PARAMETER_AS_STRING.symptom())))
                .orElse(null);
    }
}
