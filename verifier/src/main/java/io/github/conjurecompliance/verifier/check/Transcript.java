package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.secret.SecretValues;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** Formats exchanges for people to read. */
public final class Transcript {
    private static final int BODY_SHOWN = 1000;
    private static final int BYTES_SHOWN = 48;
    private static final int EXCHANGES_SHOWN = 4;
    private static final int SET_UP_SHOWN = 30;
    private static final Bytes MASKED = Bytes.utf8(SecretValues.MASK);

    /** Takes the place of a body that is not known. */
    public static final Bytes NOT_KEPT = Bytes.utf8("(body not kept)");

    private Transcript() {}

    /** Lines that start with {@code >} for what the client sent and {@code <} for what the server sent. */
    public static List<String> lines(Expected expected, List<Exchange> exchanges) {
        return lines(exchanges, "", header -> isRelevant(expected, header), "no response");
    }

    /** The lines of the calls that supplied the ids in a request. Their headers are left out. */
    public static List<String> ofSetUp(List<Exchange> exchanges) {
        return lines(exchanges, "(set-up) ", header -> false, "no response");
    }

    /** The lines of an exchange that was not really made. {@code unanswered} takes the place of a missing response. */
    public static List<String> ofExample(Exchange exchange, String unanswered) {
        return lines(
                List.of(exchange),
                "",
                header -> !Set.of("content-type", "accept", "user-agent").contains(header.toLowerCase(Locale.ROOT)),
                unanswered);
    }

    private static List<String> lines(
            List<Exchange> exchanges, String label, Predicate<String> showsHeader, String unanswered) {

        List<String> lines = new ArrayList<>();
        int most = label.isEmpty() ? EXCHANGES_SHOWN : SET_UP_SHOWN;
        for (Exchange exchange : exchanges.subList(0, Math.min(exchanges.size(), most))) {
            Request request = exchange.request();
            lines.add("> " + label + request.method() + " " + Texts.cut(request.target(), BODY_SHOWN)
                    + content(request.headers(), request.body(), request.framing()));
            for (Headers.Header header : request.headers().lines()) {
                if (showsHeader.test(header.name())) {
                    lines.add("> " + header.name() + ": " + Texts.cut(header.value(), BODY_SHOWN));
                }
            }
            Response response = exchange.response();
            lines.add(
                    response == null
                            ? "< (" + unanswered + ")"
                            : "< " + response.status()
                                    + content(response.headers(), response.body(), response.framing()));
        }
        if (exchanges.size() > most) {
            lines.add("(and " + (exchanges.size() - most) + " more)");
        }
        return lines.stream().map(Texts::oneLine).toList();
    }

    /** The exchanges with only their methods, targets, headers and statuses. */
    public static List<Exchange> withoutBodies(List<Exchange> exchanges) {
        return exchanges.stream()
                .map(exchange -> {
                    Request request = exchange.request();
                    Response response = exchange.response();
                    return new Exchange(
                            request.with(request.headers(), dropped(request.body())),
                            response == null
                                    ? null
                                    : new Response(
                                            response.status(),
                                            response.headers(),
                                            dropped(response.body()),
                                            response.framing()),
                            null);
                })
                .toList();
    }

    private static Bytes dropped(Bytes body) {
        return body.isEmpty() ? body : NOT_KEPT;
    }

    /** Only the headers that the test is about are shown, to keep the transcript short. */
    private static boolean isRelevant(Expected expected, String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return switch (lower) {
            case "content-type" -> false;
            case "authorization", "cookie" -> expected.endpoint().auth() != null;
            case "accept" -> expected.checks().contains(Check.ACCEPT);
            case "accept-conjure-error-parameter-format" -> expected.receiver() == Receiver.ECHO_SERVER;
            case "user-agent" -> expected.checks().contains(Check.USER_AGENT);
            default ->
                expected.receiver().side() == Side.SERVER
                        || expected.endpoint().arguments().stream()
                                .anyMatch(argument -> argument.place() == Endpoint.Place.HEADER
                                        && argument.wireName().equalsIgnoreCase(name));
        };
    }

    private static String content(Headers headers, Bytes body, Framing framing) {
        String type = headers.get("Content-Type");
        boolean binary =
                MediaTypes.BYTES.equals(MediaTypes.of(headers)) || MediaTypes.SMILE.equals(MediaTypes.of(headers));
        String text = binary && !body.equals(MASKED) && !body.equals(NOT_KEPT) ? null : body.text();
        if (text == null) {
            text = "(" + body.size() + " bytes) "
                    + HexFormat.ofDelimiter(" ")
                            .formatHex(body.head(BYTES_SHOWN).toArray()) + (body.size() > BYTES_SHOWN ? " ..." : "");
        }
        String note = framing.isForRequestsAlone()
                ? " (" + framing.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")"
                : framing.isCutShort() ? " (cut short)" : framing.isChunked() ? " (chunked)" : "";
        return (type == null ? "" : " " + Texts.cut(type, BODY_SHOWN))
                + (text.isEmpty() ? "" : " " + Texts.cut(text.stripTrailing(), BODY_SHOWN))
                + note;
    }
}
