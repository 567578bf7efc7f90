package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Writes exchanges out for people. */
public final class Transcript {
    private static final int BODY_SHOWN = 1000;
    private static final int BYTES_SHOWN = 48;
    private static final int EXCHANGES_SHOWN = 4;

    private Transcript() {}

    /** Lines that start with {@code >} for what the client sent and {@code <} for what the server did. */
    public static List<String> lines(Case testCase, List<Exchange> exchanges) {
        return lines(testCase, exchanges, "no response");
    }

    /** The same, with {@code unanswered} in place of a response that is missing. */
    public static List<String> lines(Case testCase, List<Exchange> exchanges, String unanswered) {
        List<String> lines = new ArrayList<>();
        for (Exchange exchange : exchanges.subList(0, Math.min(exchanges.size(), EXCHANGES_SHOWN))) {
            Request request = exchange.request();
            lines.add("> " + request.method() + " " + Texts.cut(request.target(), BODY_SHOWN)
                    + content(request.headers(), request.body(), request.framing()));
            for (Headers.Header header : request.headers().lines()) {
                if (matters(testCase, header.name())) {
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
        if (exchanges.size() > EXCHANGES_SHOWN) {
            lines.add("(and " + (exchanges.size() - EXCHANGES_SHOWN) + " more)");
        }
        return lines.stream().map(Texts::oneLine).toList();
    }

    /** The headers that the case is about. All of them would bury the rest. */
    private static boolean matters(Case testCase, String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return switch (lower) {
            case "content-type" -> false;
            case "authorization", "cookie" -> testCase.endpoint().auth() != null || testCase.isComparison();
            case "accept" -> testCase.checks().contains(Check.ACCEPT);
            case "user-agent" -> testCase.checks().contains(Check.USER_AGENT);
            default ->
                testCase.side() == Side.SERVER
                        || testCase.endpoint().arguments().stream()
                                .anyMatch(argument -> argument.place() == Endpoint.Place.HEADER
                                        && argument.wireName().equalsIgnoreCase(name));
        };
    }

    private static String content(Headers headers, Bytes body, Framing framing) {
        String type = headers.get("Content-Type");
        String text = MediaTypes.BYTES.equals(MediaTypes.of(headers)) || MediaTypes.SMILE.equals(MediaTypes.of(headers))
                ? null
                : body.text();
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
