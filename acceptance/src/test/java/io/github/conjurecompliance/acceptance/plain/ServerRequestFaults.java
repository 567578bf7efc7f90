package io.github.conjurecompliance.acceptance.plain;

import static io.github.conjurecompliance.acceptance.plain.CodecChanges.crashes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.rejects;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.sees;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.seesObject;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.seesText;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.takes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.without;
import static io.github.conjurecompliance.acceptance.plain.Messages.ALL;
import static io.github.conjurecompliance.acceptance.plain.Messages.BINARY_BODY;
import static io.github.conjurecompliance.acceptance.plain.Messages.BINARY_RESULT;
import static io.github.conjurecompliance.acceptance.plain.Messages.JSON_BODY;
import static io.github.conjurecompliance.acceptance.plain.Messages.JSON_RESULT;
import static io.github.conjurecompliance.acceptance.plain.Messages.aliasOf;
import static io.github.conjurecompliance.acceptance.plain.Messages.method;
import static io.github.conjurecompliance.acceptance.plain.Messages.splitAtBuffer;
import static io.github.conjurecompliance.acceptance.plain.Messages.taking;
import static io.github.conjurecompliance.acceptance.plain.Messages.utf8;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.ALIASED;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.BODY;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.ELEMENT;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.FIELD;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.HEADER;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.PATH;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.PRESENT;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.VALUE;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.VARIANT;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.answersStatus;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.filters;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.getsBody;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.getsHeader;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.getsHeaders;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.header;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.rejects;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.status;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.INTEGER;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OBJECT;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OPTIONAL;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.STRING;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.UNION;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.json;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.conjurecompliance.acceptance.plain.Api.Endpoint;
import java.nio.charset.StandardCharsets;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import okhttp3.Headers;
import okio.ByteString;

/** Faults in how a server takes a request. */
final class ServerRequestFaults {
    private static final Predicate<Endpoint> HEADER_AUTH = auth(Api.Auth.HEADER);
    private static final Predicate<Endpoint> COOKIE_AUTH = auth(Api.Auth.COOKIE);

    static final Fault BINARY_BY_LETTER_CASE = new Fault(
            "media-types",
            "matches the media type of a binary body by letter case",
            rejects(BINARY_BODY, hasCapitals("Content-Type"), 415));

    private ServerRequestFaults() {}

    static void addTo(Fault.Catalogue faults) {
        unknownFields(faults);
        headers(faults);
        bodies(faults);
    }

    private static void unknownFields(Fault.Catalogue faults) {
        faults.topic("unknown-fields");
        BiConsumer<Type, ObjectNode> ignore = (type, object) -> object.retain(type.members.keySet());
        faults.add("ignores unknown fields", seesObject(json(OBJECT), ignore));
        faults.add(
                "ignores unknown fields in a nested object",
                seesObject(json(OBJECT).at(FIELD), ignore));
        faults.add(
                "ignores unknown fields in a list's objects",
                seesObject(json(OBJECT).at(ELEMENT), ignore));
        faults.add(
                "ignores unknown fields in a map's objects",
                seesObject(json(OBJECT).at(VALUE), ignore));
        faults.add(
                "ignores unknown fields in an optional object",
                seesObject(json(OBJECT).at(PRESENT), ignore));
        faults.add(
                "ignores unknown fields in a variant's object",
                seesObject(json(OBJECT).at(VARIANT), ignore));
        faults.add(
                "ignores unknown fields behind an alias",
                seesObject(json(OBJECT).at(ALIASED), ignore));
        faults.add(
                "ignores unknown fields in an object that has none of its own",
                seesObject(json(OBJECT).and((type, n, place) -> type.members.isEmpty()), ignore));
        faults.add(
                "ignores an unknown field that is null",
                sees(json(OBJECT).when(JsonNode::isObject), n -> without(n, JsonNode::isNull)));
        faults.add(
                "ignores a third key in a union",
                seesObject(
                        json(UNION),
                        (type, union) -> union.retain("type", union.path("type").asText())));
    }

    private static void headers(Fault.Catalogue faults) {
        faults.topic("headers");
        ServerParameterFaults.values(faults, HEADER);
        faults.add(
                "fills a missing header with the empty string",
                takes(plain(HEADER, STRING).missing(), n -> ""));
        faults.add(
                "needs an optional header to be there",
                rejects(plain(HEADER, OPTIONAL).missing()));
        faults.add("cuts a header at a comma", seesText(plain(HEADER, STRING), text -> text.split(",", -1)[0]));
        faults.add("unescapes headers", seesText(plain(HEADER, STRING).text(".*%\\p{XDigit}{2}.*"), Plain::unescape));
        faults.add("matches header names by letter case", getsHeaders(ALL, (endpoint, headers) -> {
            Headers.Builder kept = headers.newBuilder();
            endpoint.arguments(HEADER).stream()
                    .map(Api.Argument::id)
                    .filter(id -> headers.names().stream().noneMatch(id::equals))
                    .forEach(kept::removeAll);
            return kept.build();
        }));
        faults.add(
                "rejects a header that a proxy added",
                rejects(ALL, request -> request.headers().get("X-Forwarded-For") != null, 400));

        faults.topic("auth");
        faults.add(
                "lets a request with no Authorization header in",
                getsHeader(HEADER_AUTH, "Authorization", value -> value.isEmpty() ? "Bearer anonymous" : value));
        faults.add(
                "takes a token that has no scheme",
                getsHeader(
                        HEADER_AUTH,
                        "Authorization",
                        value -> value.matches("(?!Bearer)\\S+") ? "Bearer " + value : value));
        faults.add(
                "takes a token under any scheme",
                getsHeader(HEADER_AUTH, "Authorization", value -> value.replaceFirst("^\\w+ ", "Bearer ")));
        faults.add(
                "takes an empty token",
                getsHeader(HEADER_AUTH, "Authorization", value -> value.equals("Bearer") ? "Bearer anonymous" : value));
        faults.add(
                "lets a request with no cookie in", getsHeaders(COOKIE_AUTH, (endpoint, headers) -> headers.newBuilder()
                        .add("Cookie", endpoint.cookie() + "=anonymous")
                        .build()));
        faults.add("reads only the first cookie", getsHeader(COOKIE_AUTH, "Cookie", value -> value.split(";", -1)[0]));
        faults.add("takes a cookie of any name", getsHeaders(COOKIE_AUTH, (endpoint, headers) -> headers.newBuilder()
                .add("Cookie", header(headers, "Cookie").replaceFirst("^[^=]+", endpoint.cookie()))
                .build()));
        faults.add(
                "cuts a cookie at its padding",
                getsHeader(COOKIE_AUTH, "Cookie", value -> value.replaceAll("=+(;|$)", "$1")));
        faults.add("answers 500 to missing auth", answersStatus(ALL, status(401), 500));

        faults.topic("methods");
        faults.add("routes by path alone", filters((r, next) -> {
            String method = next.router().at(r.path()).stream()
                    .map(match -> match.endpoint().method())
                    .findFirst()
                    .filter(first -> !r.method().equals("OPTIONS"))
                    .orElse(r.method());
            return next.handle(new ServerRequest(method, r.path(), r.query(), r.headers(), r.body()));
        }));
        faults.add("does not route DELETE", rejects(method("DELETE"), request -> true, 405));
        faults.add("ignores the body of a PUT", getsBody(method("PUT"), request -> ByteString.EMPTY));

        faults.topic("options");
        faults.add(
                "answers 405 to OPTIONS",
                filters((r, next) -> r.method().equals("OPTIONS") ? ServerResponse.empty(405) : next.handle(r)));
        faults.add("wants auth for OPTIONS", failsOptions(HEADER_AUTH, 401));
        faults.add(
                "answers OPTIONS only where the path has no parameter",
                failsOptions(
                        endpoint -> endpoint.arguments(PATH).stream()
                                .anyMatch(argument -> !argument.name().equals("index")),
                        404));
    }

    private static Predicate<ServerRequest> hasCapitals(String name) {
        return request -> header(request.headers(), name).matches("[^;]*[A-Z].*");
    }

    private static void bodies(Fault.Catalogue faults) {
        faults.topic("media-types");
        faults.add(
                "ignores the Content-Type of a JSON body",
                getsHeader(JSON_BODY, "Content-Type", value -> Format.JSON_TYPE));
        faults.add(
                "ignores the Content-Type of a binary body",
                getsHeader(BINARY_BODY, "Content-Type", value -> Format.BINARY_TYPE));
        faults.add(
                "answers 500 to a wrong Content-Type on a binary body", answersStatus(BINARY_BODY, status(415), 500));
        faults.add(
                "rejects a request whose Content-Type has a charset",
                rejects(
                        ALL,
                        request -> header(request.headers(), "Content-Type").contains(";"),
                        415));
        faults.add(
                "matches the media type of a JSON body by letter case",
                rejects(JSON_BODY, hasCapitals("Content-Type"), 415));
        faults.add(BINARY_BY_LETTER_CASE.description(), BINARY_BY_LETTER_CASE.change());

        faults.topic("accept");
        faults.add("matches JSON in Accept by letter case", rejects(JSON_RESULT, hasCapitals("Accept"), 406));
        faults.add("matches binary in Accept by letter case", rejects(BINARY_RESULT, hasCapitals("Accept"), 406));
        faults.add(
                "reads a weight in Accept only in lower case",
                getsHeader(ALL, "Accept", value -> value.replaceAll(";Q=[0-9.]+", "")));

        faults.topic("invalid-json");
        faults.add(
                "answers 500 to a body that is not JSON",
                answersStatus(ALL, response -> response.body().utf8().contains("the body is not JSON"), 500));
        faults.add(
                "reads an empty body as an empty object",
                getsBody(
                        taking(type -> type.kind == OBJECT),
                        request -> request.body().size() == 0 ? utf8("{}") : request.body()));

        faults.topic("null-coercion");
        faults.add("answers 500 to a null in a list", crashes(json().at(ELEMENT).nulls()));
        faults.add("answers 500 to a null body", crashes(json().at(BODY).nulls()));

        faults.topic("primitives");
        faults.add(
                "answers 500 to an integer that overflows",
                crashes(json(INTEGER).when(JsonNode::isLong)));
        faults.add("answers 404 to a bad value", answersStatus(JSON_BODY, status(400), 404));
        faults.add(
                "reads a body as Latin-1",
                getsBody(JSON_BODY, request -> utf8(request.body().string(StandardCharsets.ISO_8859_1))));

        faults.topic("optionals");
        faults.add(
                "rejects an empty body for an optional",
                rejects(taking(Type::isOptional), request -> request.body().size() == 0, 400));
        faults.add(
                "rejects an empty body for an alias of an optional",
                rejects(taking(aliasOf(OPTIONAL)), request -> request.body().size() == 0, 400));
        faults.add(
                "rejects a null body for an optional",
                rejects(json(OPTIONAL).at(BODY).nulls()));

        faults.topic("binary");
        faults.add(
                "rejects an empty binary body",
                rejects(BINARY_BODY, request -> request.body().size() == 0, 400));
        faults.add(
                "passes a binary body through a UTF-8 string",
                getsBody(BINARY_BODY, request -> utf8(request.body().utf8())));
        faults.add("reads only the first 8 KiB of a binary body", getsBody(BINARY_BODY, request -> request.body()
                .substring(0, Math.min(request.body().size(), 8192))));

        faults.topic("framing");
        faults.add("takes a chunked body for empty", getsBody(ALL, ServerRequestFaults::unlessChunked));
        faults.add(
                "decodes each 8 KiB of a request as UTF-8 by itself",
                getsBody(JSON_BODY, request -> splitAtBuffer(request.body())));
        faults.add(
                "takes a chunked optional body for absent",
                getsBody(taking(Type::isOptional), ServerRequestFaults::unlessChunked));
    }

    private static Predicate<Endpoint> auth(Api.Auth auth) {
        return endpoint -> endpoint.auth() == auth;
    }

    private static ByteString unlessChunked(ServerRequest request) {
        return request.headers().get("Content-Length") == null ? ByteString.EMPTY : request.body();
    }

    private static Fault.Change failsOptions(Predicate<Endpoint> where, int status) {
        return filters((request, next) -> request.method().equals("OPTIONS")
                        && next.router().at(request.path()).stream()
                                .map(Router.Match::endpoint)
                                .anyMatch(where)
                ? ServerResponse.empty(status)
                : next.handle(request));
    }
}
