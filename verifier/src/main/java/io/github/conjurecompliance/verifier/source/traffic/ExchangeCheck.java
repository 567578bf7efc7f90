package io.github.conjurecompliance.verifier.source.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.check.Expected;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.check.ResponseChecks;
import io.github.conjurecompliance.verifier.check.Transcript;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.symptom.MessageSymptoms;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.http.Message;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.secret.SecretValues;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Judges one call of an endpoint, and blames each finding on a side. An invalid request is the client's bug. Accepting it
 * is the server's, and so is an invalid response.
 */
final class ExchangeCheck {
    // The usual sentences of these two speak of further requests with plain values, which traffic does not have.
    private static final Map<String, String> SENTENCES = Map.of(
            SimpleSymptom.REJECTS_VALID_MESSAGE.symptom().id(),
                    "Rejects a valid request without a Conjure error of its own.",
            SimpleSymptom.INTERNAL_ERROR.symptom().id(), "Fails with an internal error on a valid request.");
    private static final Set<Rule> SHOWN_BY_RESPONSE_HEAD = EnumSet.of(
            Rule.OTHER_SUCCESS_STATUS,
            Rule.VOID_WITH_OTHER_BODY,
            Rule.MISSING_RESULT,
            Rule.MISSING_BINARY_RESULT,
            Rule.MEDIA_TYPE_ON_204,
            Rule.WRONG_MEDIA_TYPE,
            Rule.NO_MEDIA_TYPE,
            Rule.SMILE_NOT_ACCEPTED,
            Rule.SMILE_NOT_PREFERRED);
    private static final Comparator<Violation> BY_DUTY = Comparator.comparing(ExchangeCheck::duty);
    private static final Pattern MASKED_KEY = Pattern.compile("\\*\\*\\*[^\"]{0,100}+\"\\s*+:");

    final Endpoint endpoint;
    /** Without the base path. */
    final Request request;

    final @Nullable Response response;
    final List<Blame> blames = new ArrayList<>(0);
    /** What could not be checked, as far as it matters for this endpoint. */
    final Set<Gap> gaps = EnumSet.noneOf(Gap.class);

    final Map<String, Value> arguments;

    private final Ir ir;
    private final ObservedExchange observed;
    private final List<Violation> inRequest = new ArrayList<>(0);
    private ResponseReader.@Nullable Result result;

    private ExchangeCheck(Ir ir, Endpoint endpoint, Request sent, ObservedExchange observed) {
        this.ir = ir;
        this.endpoint = endpoint;
        this.observed = observed;
        Response received = observed.response();
        this.request = lacks(Gap.REQUEST_BODY) && endpoint.body().isPresent()
                ? sent.with(sent.headers(), Transcript.NOT_KEPT)
                : sent;
        this.response = received != null && lacks(Gap.RESPONSE_BODY) && received.status() != 204
                ? new Response(received.status(), received.headers(), Transcript.NOT_KEPT, received.framing())
                : received;
        RequestReader.Result read = RequestReader.read(ir, endpoint, request);
        this.arguments = read.arguments().values();
        noteGapsInRequest();
        for (Violation found : read.violations().all()) {
            if (showsInRequest(found)) {
                inRequest.add(found);
            }
        }
    }

    static ExchangeCheck of(Ir ir, Endpoint endpoint, Request request, ObservedExchange observed) {
        ExchangeCheck check = new ExchangeCheck(ir, endpoint, request, observed);
        check.checkRequest();
        check.checkResponse();
        // The oracle reports a body past its limits as malformed.
        for (Blame blame : check.blames) {
            Rule rule = blame.finding().rule() == null
                    ? null
                    : blame.finding().rule().rule();
            Message message = blame.isAboutRequest() ? request : requireNonNull(observed.response());
            if ((rule == Rule.MALFORMED_JSON || rule == Rule.MALFORMED_SMILE)
                    && BodyLimits.areExceededBy(message.body(), rule == Rule.MALFORMED_SMILE)) {
                return of(
                        ir,
                        endpoint,
                        request,
                        observed.with(blame.isAboutRequest() ? Gap.REQUEST_BODY : Gap.RESPONSE_BODY));
            }
        }
        for (Blame masked : observed.maskedFindings()) {
            if (check.blames.stream().noneMatch(masked::hasSymptomOf)) {
                check.blames.add(masked);
            }
        }
        return check;
    }

    /** The finding for a preflight request, or null. A server may refuse an origin with 403. */
    static @Nullable Blame ofPreflight(Ir ir, Endpoint endpoint, Request request, @Nullable Response response) {
        if (response == null
                || isNotHandled(response)
                || (response.status() == 403 && request.headers().get("Origin") != null)) {
            return null;
        }
        return ResponseChecks.inspect(
                        expected(ir, endpoint, new Expectation.AnswersOptions(), Level.MUST), request, response)
                .findings()
                .stream()
                .map(finding -> new Blame(Side.SERVER, finding, false))
                .findFirst()
                .orElse(null);
    }

    static Symptom forTraffic(Symptom symptom) {
        return new Symptom(
                symptom.id(),
                symptom.harm(),
                SENTENCES.getOrDefault(symptom.id(), symptom.sentence()),
                symptom.sites());
    }

    /** Whether enough of the side's message is known for it to pass. */
    boolean hasChecked(Side side) {
        return side == Side.CLIENT
                ? !gaps.contains(Gap.REQUEST_BODY)
                : result != null && !gaps.contains(Gap.RESPONSE_BODY);
    }

    /** Null unless the endpoint's own answer was read. */
    ResponseReader.@Nullable Result result() {
        return result;
    }

    /** Whether the endpoint succeeded with a result that is left out or partly masked, and shows nothing wrong. */
    boolean isUncheckedSuccess() {
        return result != null
                && requireNonNull(response).isSuccess()
                && (gaps.contains(Gap.RESPONSE_BODY) || gaps.contains(Gap.SECRETS))
                && blames.stream().noneMatch(blame -> blame.side() == Side.SERVER);
    }

    boolean isInvalidRequest() {
        return !inRequest.isEmpty()
                && inRequest.stream()
                        .anyMatch(found -> duty(found).rejects()
                                || (found.rule().isWrongToWrite() && found.level() == Level.MUST));
    }

    private boolean lacks(Gap gap) {
        return observed.gaps().contains(gap);
    }

    private void noteGapsInRequest() {
        Endpoint.Auth auth = endpoint.auth();
        // Any bytes are a valid binary body, so nothing is lost with them.
        if (lacks(Gap.REQUEST_BODY)
                && endpoint.body().filter(body -> !ir.isBinary(body.type())).isPresent()) {
            gaps.add(Gap.REQUEST_BODY);
        }
        for (Gap gap : observed.gaps()) {
            if (gap == Gap.SECRETS
                    || gap == Gap.BROWSER_HEADERS
                    || gap == Gap.REQUEST_HEADERS
                    || (auth != null && gap == gapOf(auth))) {
                gaps.add(gap);
            }
        }
    }

    private static Duty duty(Violation found) {
        return found.rule().duty(Side.SERVER);
    }

    private static Gap gapOf(Endpoint.Auth auth) {
        return auth.cookieName() == null ? Gap.AUTHORIZATION : Gap.COOKIES;
    }

    /** Whether the client really sent this, and it is no effect of what the recording left out. */
    private boolean showsInRequest(Violation found) {
        Location place = found.location();
        Endpoint.Auth auth = endpoint.auth();
        Rule rule = found.rule();
        if (auth != null && place.equals(Location.of(auth))) {
            return !lacks(gapOf(auth));
        } else if (rule == Rule.CUT_SHORT) {
            return !ir.isBinary(endpoint.body().orElseThrow().type());
        } else if (rule == Rule.USER_AGENT && Router.isFromBrowser(request)) {
            // The spec exempts browsers, whose scripts cannot set the header.
            return false;
        } else if (rule == Rule.USER_AGENT || rule == Rule.NOT_ACCEPTING) {
            return !lacks(Gap.BROWSER_HEADERS)
                    || request.headers().get(rule == Rule.USER_AGENT ? "User-Agent" : "Accept") != null;
        } else if (lacks(Gap.REQUEST_BODY)
                && (place.equals(Location.BODY) || place.stepsFrom(Location.VALUE) != null)) {
            return false;
        } else if (lacks(Gap.REQUEST_HEADERS)
                && (place.equals(Location.CONTENT_TYPE)
                        || endpoint.arguments().stream()
                                .anyMatch(argument -> argument.place() == Endpoint.Place.HEADER
                                        && place.equals(Location.of(argument))))) {
            return false;
        }
        return !isAboutMask(request, found);
    }

    private boolean isAboutMask(Message message, Violation found) {
        if (!lacks(Gap.SECRETS)) {
            return false;
        }
        String body = message.body().decode(UTF_8);
        return switch (found.rule()) {
            case UNKNOWN_FIELD -> String.valueOf(found.location().name()).contains(SecretValues.MASK);
            case MISSING_VALUE -> MASKED_KEY.matcher(body).find();
            case MALFORMED_JSON, MALFORMED_SMILE, ERROR_PARAMETER -> body.contains(SecretValues.MASK);
            case DUPLICATE_ELEMENT, DUPLICATE_KEY, DUPLICATE_FIELD -> true;
            default -> MessageSymptoms.in(ir, endpoint, message).textAt(found).contains(SecretValues.MASK);
        };
    }

    private void checkRequest() {
        for (Violation found : inRequest) {
            // A client may give up in the middle of an upload.
            if (found.rule().isWrongToWrite() && found.rule() != Rule.CUT_SHORT) {
                Symptom symptom = MessageSymptoms.in(ir, endpoint, request).written(found);
                blames.add(
                        new Blame(Side.CLIENT, Finding.of(symptom, "The client sent a wrong request.", found), true));
            }
        }
    }

    private void checkResponse() {
        List<Violation> reasons = new ArrayList<>(inRequest);
        reasons.removeIf(found -> !duty(found).rejects() || duty(found) == Duty.REJECT_OR_DEDUPLICATE);
        reasons.sort(BY_DUTY);
        if (observed.serverBrokeOff() && reasons.isEmpty()) {
            blames.add(new Blame(
                    Side.SERVER,
                    Finding.of(
                            SimpleSymptom.NO_RESPONSE.symptom(),
                            "The server closed the connection without a whole response.",
                            null),
                    true));
        } else if (response == null) {
            gaps.add(Gap.RESPONSE);
        } else if (isNotHandled(response)) {
            gaps.add(response.status() == 304 ? Gap.CACHED : Gap.NOT_HANDLED);
        } else if (response.isSuccess()) {
            // The server has accepted each of the mistakes, and has to write its result correctly all the same.
            reasons.forEach(reason -> inspect(response, reason));
            inspect(response, null);
        } else {
            inspect(response, reasons.isEmpty() ? null : reasons.get(0));
        }
    }

    /** Real servers shed load, and gateways redirect to a login page. Neither says anything about the endpoint. */
    private static boolean isNotHandled(Response answer) {
        int status = answer.status();
        return ServerRules.isRedirect(status) || ServerRules.isUnavailable(status) || ServerRules.isThrottled(status);
    }

    /** {@code reason} is why the server has to reject the request, or null if it need not. */
    private void inspect(Response answer, @Nullable Violation reason) {
        Duty duty = reason != null
                ? duty(reason)
                : inRequest.isEmpty() ? Duty.MUST_ACCEPT : duty(Collections.min(inRequest, BY_DUTY));
        Expectation outcome = reason == null ? new Expectation.Answers() : new Expectation.Rejects(reason, null);
        ResponseChecks.Inspection inspection =
                ResponseChecks.inspect(expected(ir, endpoint, outcome, duty.level()), request, answer);
        if (reason != null && answer.isSuccess()) {
            inspection.findings().forEach(finding -> blames.add(new Blame(Side.SERVER, finding, true)));
            return;
        }
        ResponseReader.Result read = inspection.read().get();
        boolean ownError = ApplicationRules.isOwnError(ir, answer.status(), read.error());
        boolean bodyMatters = !answer.isSuccess() || !ir.isBinary(endpoint.returns());
        if (lacks(Gap.RESPONSE_BODY) && answer.status() != 204 && bodyMatters) {
            gaps.add(Gap.RESPONSE_BODY);
        } else if (!answer.isSuccess()
                && !ownError
                && reason == null
                && ApplicationRules.isTurnedAway(answer.status(), read.error())) {
            gaps.add(Gap.NOT_HANDLED);
            return;
        }
        if (lacks(Gap.RESPONSE_HEADERS)) {
            gaps.add(Gap.RESPONSE_HEADERS);
        }
        result = read;
        for (Finding finding : inspection.findings()) {
            if (showsInResponse(answer, finding, duty, ownError)) {
                blames.add(new Blame(Side.SERVER, finding.showing(located(answer, finding)), isServerError(finding)));
            }
        }
    }

    /** Its message quotes the reason why the request is invalid. */
    private static boolean isServerError(Finding finding) {
        return finding.rule() != null && finding.rule().rule() == Rule.SERVER_ERROR;
    }

    /** A baseline may excuse a wrong choice of format only under a certain Accept header. */
    private Symptom located(Response answer, Finding finding) {
        Violation found = finding.rule();
        return found != null && (found.rule() == Rule.SMILE_NOT_ACCEPTED || found.rule() == Rule.SMILE_NOT_PREFERRED)
                ? MessageSymptoms.in(ir, endpoint, answer)
                        .locate(finding.symptom(), found, MessageSymptoms.in(ir, endpoint, request))
                : forTraffic(finding.symptom());
    }

    private boolean showsInResponse(Response answer, Finding finding, Duty duty, boolean ownError) {
        Violation found = requireNonNull(finding.rule());
        int status = answer.status();
        if (isServerError(finding)) {
            return true;
        } else if (gaps.contains(Gap.RESPONSE_BODY)
                && !(answer.isSuccess() && SHOWN_BY_RESPONSE_HEAD.contains(found.rule()))) {
            return false;
        } else if (found.rule() == Rule.REJECTION_STATUS) {
            // There is no control, so the server may have had another reason, such as the token or an unknown id.
            return !ownError && status != 401 && status != 403;
        } else if (isKnownInvalid()
                && (found.rule() == Rule.INTERNAL_ERROR
                        || finding.symptom().equals(SimpleSymptom.REJECTS_VALID_MESSAGE.symptom()))) {
            return false;
        } else if (found.rule() == Rule.INTERNAL_ERROR) {
            return !gaps.contains(Gap.REQUEST_BODY) && !gaps.contains(Gap.SECRETS);
        } else if (finding.symptom().equals(SimpleSymptom.REJECTS_VALID_MESSAGE.symptom())) {
            boolean tokenUnknown = status == 400 && (gaps.contains(Gap.AUTHORIZATION) || gaps.contains(Gap.COOKIES));
            return duty.accepts()
                    && !tokenUnknown
                    && Collections.disjoint(gaps, EnumSet.of(Gap.REQUEST_BODY, Gap.REQUEST_HEADERS, Gap.SECRETS));
        }
        return !(lacks(Gap.RESPONSE_HEADERS) && found.rule() == Rule.NO_MEDIA_TYPE) && !isAboutMask(answer, found);
    }

    /** Whether the proxy found the request invalid in a value that it then masked. */
    private boolean isKnownInvalid() {
        return observed.maskedFindings().stream()
                .anyMatch(blame -> blame.side() == Side.CLIENT
                        && blame.finding().rule() != null
                        && duty(blame.finding().rule()).rejects());
    }

    private static Expected expected(Ir ir, Endpoint endpoint, Expectation outcome, Level level) {
        return new Expected(
                ir, endpoint, Receiver.APPLICATION, outcome, level, Clause.REQUESTS.number(), Set.of(), false);
    }
}
