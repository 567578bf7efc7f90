package io.github.conjurecompliance.acceptance.plain;

import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sends;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsBody;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsHeader;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsHeaders;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.tree;
import static io.github.conjurecompliance.acceptance.plain.Messages.ALL;
import static io.github.conjurecompliance.acceptance.plain.Messages.BINARY_BODY;
import static io.github.conjurecompliance.acceptance.plain.Messages.BINARY_RESULT;
import static io.github.conjurecompliance.acceptance.plain.Messages.JSON_BODY;
import static io.github.conjurecompliance.acceptance.plain.Messages.JSON_RESULT;
import static io.github.conjurecompliance.acceptance.plain.Messages.OPTIONAL_BINARY_RESULT;
import static io.github.conjurecompliance.acceptance.plain.Messages.VOID;
import static io.github.conjurecompliance.acceptance.plain.Messages.aliasOf;
import static io.github.conjurecompliance.acceptance.plain.Messages.method;
import static io.github.conjurecompliance.acceptance.plain.Messages.returning;
import static io.github.conjurecompliance.acceptance.plain.Messages.taking;
import static io.github.conjurecompliance.acceptance.plain.Messages.utf8;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BINARY;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.STRING;

import java.nio.charset.StandardCharsets;
import okio.ByteString;

/** Faults in the method, the standard headers and the body that a client sends. */
final class ClientRequestFaults {
    private ClientRequestFaults() {}

    static void addTo(Fault.Catalogue faults) {
        commonHeaders(faults);
        bodies(faults);
    }

    private static void commonHeaders(Fault.Catalogue faults) {
        faults.topic("accept");
        faults.add("sends no Accept header", sendsHeader(ALL, "Accept", value -> null));
        faults.add("sends no Accept header to a void endpoint", sendsHeader(VOID, "Accept", value -> null));
        faults.add("accepts only Smile", sendsHeader(JSON_RESULT, "Accept", value -> Format.SMILE_TYPE));
        faults.add("accepts only JSON for binary", sendsHeader(BINARY_RESULT, "Accept", value -> Format.JSON_TYPE));
        faults.add(
                "accepts only JSON for optional binary",
                sendsHeader(OPTIONAL_BINARY_RESULT, "Accept", value -> Format.JSON_TYPE));
        faults.add(
                "accepts only JSON for an alias of binary",
                sendsHeader(returning(aliasOf(BINARY)), "Accept", value -> Format.JSON_TYPE));
        faults.add(
                "takes its Accept header from the type of the request's body",
                sendsHeader(BINARY_BODY, "Accept", value -> Format.BINARY_TYPE));

        faults.topic("user-agent");
        faults.add("sends no User-Agent header", sendsHeader(ALL, "User-Agent", value -> null));
        faults.add("sends a User-Agent with no version", sendsHeader(ALL, "User-Agent", value -> "example-client"));
        faults.add(
                "sends a User-Agent with a snapshot version",
                sendsHeader(ALL, "User-Agent", value -> value + "-SNAPSHOT"));

        faults.topic("media-types");
        faults.add("sends JSON with no Content-Type", sendsHeader(JSON_BODY, "Content-Type", value -> null));
        faults.add(
                "sends a PUT's JSON as a form",
                sendsHeader(
                        JSON_BODY.and(method("PUT")), "Content-Type", value -> "application/x-www-form-urlencoded"));
        faults.add(
                "sends an absent body with no Content-Type",
                sendsHeaders(taking(Type::isOptional), (request, edited) -> {
                    if ("0".equals(request.header("Content-Length"))) {
                        edited.removeHeader("Content-Type");
                    }
                }));
        faults.add("labels binary as JSON", sendsHeader(BINARY_BODY, "Content-Type", value -> Format.JSON_TYPE));
        faults.add(
                "labels an alias of binary as JSON",
                sendsHeader(taking(aliasOf(BINARY)), "Content-Type", value -> Format.JSON_TYPE));

        faults.topic("methods");
        faults.add("sends a PUT as a POST", sends(method("PUT"), request -> request.newBuilder()
                .post(request.body())
                .build()));
        faults.add(
                "sends a DELETE as a GET",
                sends(method("DELETE"), request -> request.newBuilder().get().build()));
        faults.add(
                "sends a POST that has no body as a GET",
                sends(
                        method("POST").and(taking(type -> true).negate()),
                        request -> request.newBuilder().get().build()));
        faults.add("drops the body of a DELETE", sendsBody(method("DELETE").and(JSON_BODY), body -> ByteString.EMPTY));
    }

    private static void bodies(Fault.Catalogue faults) {
        faults.topic("binary");
        faults.add(
                "sends a binary body as Base64 JSON", sendsBody(BINARY_BODY, body -> utf8('"' + body.base64() + '"')));
        faults.add(
                "sends an alias of binary as Base64 JSON",
                sendsBody(taking(aliasOf(BINARY)), body -> utf8('"' + body.base64() + '"')));
        faults.add("passes a binary body through a UTF-8 string", sendsBody(BINARY_BODY, body -> utf8(body.utf8())));
        faults.add(
                "sends only the first 8 KiB of a binary body",
                sendsBody(BINARY_BODY, body -> body.substring(0, Math.min(body.size(), 8192))));

        faults.topic("primitives");
        faults.add(
                "sends a string body without quotes",
                sendsBody(
                        taking(type -> type.dealiased().kind == STRING),
                        body -> utf8(tree(body.utf8()).asText())));
        faults.add(
                "sends JSON as Latin-1",
                sendsBody(JSON_BODY, body -> ByteString.encodeString(body.utf8(), StandardCharsets.ISO_8859_1)));
        faults.add(
                "sends no body for false or zero",
                sendsBody(JSON_BODY, body -> body.utf8().matches("false|0") ? ByteString.EMPTY : body));

        faults.topic("collections");
        faults.add(
                "sends an empty list as null",
                sendsBody(taking(Type::isRepeated), body -> body.utf8().equals("[]") ? utf8("null") : body));

        faults.topic("optionals");
        faults.add(
                "sends an absent body as {}",
                sendsBody(taking(Type::isOptional), body -> body.size() == 0 ? utf8("{}") : body));
    }
}
