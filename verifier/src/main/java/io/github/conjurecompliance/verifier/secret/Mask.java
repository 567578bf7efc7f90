package io.github.conjurecompliance.verifier.secret;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.check.Transcript;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.scenario.StepContext;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.secret.MessageMask;
import io.github.conjurecompliance.wire.secret.SecretValues;
import io.github.conjurecompliance.wire.text.Bytes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The one place that masks secrets in what is shown of a step. It masks a message by its type, and then any text by the
 * values that are known to be secret. What the kit made up itself stays visible.
 */
public final class Mask {
    private static final Pattern NUMBER_OR_BOOLEAN = Pattern.compile("true|false|-?[\\d.]+");

    private final Secrets run;
    private final Step step;
    private final Ir ir;
    private final SecretValues values;
    private final Set<String> found = new HashSet<>();
    private final List<Map.Entry<Endpoint, Response>> responses = new ArrayList<>();
    private final List<Exchange> maskedByType = new ArrayList<>();
    private final boolean byType;

    Mask(Secrets run, Step step, List<Exchange> exchanges) {
        this.run = run;
        this.step = step;
        this.ir = step.context().ir();
        this.values = run.known(step.context().secrets());
        // A client and an echo server have no values but those of the suite.
        this.byType = (step.receiver() == Receiver.APPLICATION
                        || !step.context().secrets().isEmpty())
                && !ir.secretTypes().isEmpty();
        addToken(step.context(), step.call(), values);

        if (byType) {
            noteMadeUpValues();
        }
        for (Exchange exchange : exchanges) {
            Endpoint endpoint =
                    maskedByType.isEmpty() || !byType ? step.endpoint() : run.endpointOf(step, exchange.request());
            Response response = exchange.response();
            Stream.ofNullable(response).forEach(each -> responses.add(Map.entry(endpoint, each)));
            maskedByType.add(new Exchange(
                    byType(endpoint, exchange.request()),
                    response == null || !byType
                            ? response
                            : new MessageMask(ir, this::isSecretInResponse).response(endpoint, response),
                    null));
        }
    }

    public String text(String text) {
        return values.mask(text);
    }

    /** The exchanges that this mask was made for. */
    public List<Exchange> exchanges() {
        return values.isEmpty()
                ? maskedByType
                : maskedByType.stream().map(this::byValue).toList();
    }

    List<Exchange> exchangesWithoutBodies() {
        return Transcript.withoutBodies(maskedByType).stream()
                .map(this::byValue)
                .toList();
    }

    public Finding finding(Finding finding) {
        Violation rule = finding.rule();
        if (rule != null && byType && step.receiver() == Receiver.APPLICATION && !isAboutTheRequest(rule)) {
            MessageMask mask = new MessageMask(ir, this::isSecretInResponse);
            for (Map.Entry<Endpoint, Response> each : responses) {
                rule = mask.violation(each.getKey(), each.getValue(), rule);
            }
        }
        return byValue(finding.breaking(rule), values);
    }

    static Finding byValue(Finding finding, SecretValues values) {
        Violation rule = finding.rule();
        if (rule != null && values.occurIn(rule.location().toString())) {
            rule = rule.at(Location.of(values.mask(rule.location().toString())));
        }
        return finding.breaking(rule).reworded(values::mask).causedBy(MaskedException.of(finding.cause(), values));
    }

    /** A message may quote the token that a user's case had to send, although no request contains it. */
    static void addToken(StepContext context, CaseCall call, SecretValues values) {
        String auth = call.auth();
        if (auth != null && context.isFromFile() && !AuthHeaders.isGeneratedByKit(context, call, auth)) {
            values.add(auth);
        }
    }

    Set<String> found() {
        return found;
    }

    private void noteMadeUpValues() {
        MessageMask finder = new MessageMask(ir, (value, certain) -> {
            if (!step.context().secrets().occurIn(value)) {
                run.madeUp().add(value);
            }
            return false;
        });
        if (step instanceof ServerStep server) {

            finder.request(step.endpoint(), server.request());
        } else if (step instanceof ClientStep client) {
            finder.request(
                    step.endpoint(),
                    RequestWriter.write(ir, step.endpoint(), client.script().arguments()));
            finder.response(step.endpoint(), client.message());
        }
    }

    private Request byType(Endpoint endpoint, Request request) {
        Request masked = byType ? new MessageMask(ir, this::isSecret).request(endpoint, request) : request;
        return masked.with(AuthHeaders.mask(step, masked.headers(), this::addSecret), masked.body());
    }

    private void addSecret(String value) {
        found.add(value);
        values.add(value);
    }

    private boolean isSecret(String value, boolean certain) {
        if (run.madeUp().contains(value)) {
            return false;
        } else if (certain && value.length() >= Secrets.SHORTEST) {
            addSecret(value);
        }
        return true;
    }

    /** An application's own number or boolean is often the same as one that the kit has sent. */
    private boolean isSecretInResponse(String value, boolean certain) {
        return isSecret(value, certain)
                || (step.receiver() == Receiver.APPLICATION
                        && NUMBER_OR_BOOLEAN.matcher(value).matches());
    }

    private boolean isAboutTheRequest(Violation rule) {
        return step.expected().outcome() instanceof Expectation.Rejects rejects
                && rejects.reason().withLevel(rule.level()).equals(rule);
    }

    private Exchange byValue(Exchange exchange) {
        Request request = exchange.request();
        Response response = exchange.response();
        return new Exchange(
                request.withTarget(text(request.target()))
                        .with(headers(request.headers()), body(request.body(), false, values)),
                response == null
                        ? null
                        : new Response(
                                response.status(),
                                headers(response.headers()),
                                body(response.body(), response.framing().isCutShort(), values),
                                response.framing()),
                null);
    }

    private Headers headers(Headers headers) {
        return new Headers(headers.lines().stream()
                .map(line -> new Headers.Header(line.name(), text(line.value())))
                .toList());
    }

    static Bytes body(Bytes body, boolean cutShort, SecretValues values) {
        String text = body.text();
        if (text == null) {
            return values.occurIn(body.decode(ISO_8859_1)) ? Bytes.utf8(SecretValues.MASK) : body;
        }
        String end = cutShort ? SecretValues.ELLIPSIS : "";
        String masked = values.mask(text + end);
        return Bytes.utf8(masked.endsWith(end) ? masked.substring(0, masked.length() - end.length()) : masked);
    }
}
