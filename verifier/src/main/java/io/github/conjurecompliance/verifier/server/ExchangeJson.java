package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Message;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.text.Bytes;
import java.util.List;

/** An exchange as the control API's ObservedExchange. */
final class ExchangeJson {
    private ExchangeJson() {}

    static Node write(Exchange exchange) {
        Request request = exchange.request();
        Response response = exchange.response();
        Violation found = exchange.violation();
        return Node.of(
                        "request",
                        message(request).with("method", request.method()).with("target", request.target()))
                .with("response", response == null ? null : write(response))
                .with("fault", found == null ? null : found.tree());
    }

    static Exchange read(Node node) {
        Node request = Shape.required(node, "request");
        Node response = Shape.optional(node, "response");
        Node found = Shape.optional(node, "fault");
        return new Exchange(
                new Request(
                        Shape.text(request, "method"),
                        Shape.text(request, "target"),
                        headers(request),
                        body(request),
                        framing(request)),
                response == null ? null : readResponse(response),
                found == null ? null : Violation.read(found));
    }

    static Node write(Response response) {
        return message(response).with("status", response.status());
    }

    static Response readResponse(Node response) {
        return new Response(
                Integer.parseInt(Shape.text(response, "status")), headers(response), body(response), framing(response));
    }

    private static Node message(Message message) {
        Node lines = Node.array(message.headers().lines(), line -> Node.of(List.of(line.name(), line.value())));
        return Node.of("headers", lines).with("body", message.body()).with("framing", message.framing());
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
