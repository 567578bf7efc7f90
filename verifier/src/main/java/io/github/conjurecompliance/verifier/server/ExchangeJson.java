package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.verifier.judge.Exchange;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.tree.Bytes;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.Shape;
import java.util.List;

/** An exchange as the control API's ObservedExchange. */
public final class ExchangeJson {
    private ExchangeJson() {}

    static Node write(Exchange exchange) {
        Request request = exchange.request();
        Response response = exchange.response();
        Violation fault = exchange.fault();
        return Node.fields(
                "request",
                        Node.fields(
                                "method",
                                request.method(),
                                "target",
                                request.target(),
                                "headers",
                                write(request.headers()),
                                "body",
                                request.body().base64(),
                                "framing",
                                request.framing()),
                "response",
                        response == null
                                ? null
                                : Node.fields(
                                        "status",
                                        response.status(),
                                        "headers",
                                        write(response.headers()),
                                        "body",
                                        response.body().base64(),
                                        "framing",
                                        response.framing()),
                "fault",
                        fault == null
                                ? null
                                : Node.fields(
                                        "path",
                                        fault.path(),
                                        "clause",
                                        fault.clause(),
                                        "level",
                                        fault.level().label(),
                                        "message",
                                        fault.message()));
    }

    public static Exchange read(Node node) {
        Node request = Shape.required(node, "request");
        Node response = Shape.optional(node, "response");
        Node fault = Shape.optional(node, "fault");
        return new Exchange(
                new Request(
                        Shape.text(request, "method"),
                        Shape.text(request, "target"),
                        headers(request),
                        body(request),
                        framing(request)),
                response == null
                        ? null
                        : new Response(
                                Integer.parseInt(Shape.text(response, "status")),
                                headers(response),
                                body(response),
                                framing(response)),
                fault == null
                        ? null
                        : new Violation(
                                Shape.text(fault, "path"),
                                Shape.text(fault, "clause"),
                                Shape.constant(Shape.required(fault, "level"), "the level", Level.class),
                                Shape.text(fault, "message")));
    }

    private static List<List<String>> write(Headers headers) {
        return headers.lines().stream()
                .map(line -> List.of(line.name(), line.value()))
                .toList();
    }

    private static Headers headers(Node message) {
        return new Headers(Shape.items(message, "headers").stream()
                .map(line -> new Headers.Header(
                        line.items().get(0).text(), line.items().get(1).text()))
                .toList());
    }

    private static Bytes body(Node message) {
        return Bytes.fromBase64(Shape.text(message, "body"));
    }

    private static Framing framing(Node message) {
        return Shape.constant(Shape.required(message, "framing"), "the framing", Framing.class);
    }
}
