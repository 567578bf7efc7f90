package io.github.conjurecompliance.acceptance.plain;

import static io.github.conjurecompliance.acceptance.plain.ClientChanges.intercepts;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.receivesBody;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsBody;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsHeader;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsHeaders;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsPath;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsQuery;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.raw;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.reads;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.rejects;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.sees;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.seesText;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.takes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.tree;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writesByType;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writesText;
import static io.github.conjurecompliance.acceptance.plain.Messages.ALL;
import static io.github.conjurecompliance.acceptance.plain.Messages.JSON_BODY;
import static io.github.conjurecompliance.acceptance.plain.Messages.JSON_RESULT;
import static io.github.conjurecompliance.acceptance.plain.Messages.pairs;
import static io.github.conjurecompliance.acceptance.plain.Messages.taking;
import static io.github.conjurecompliance.acceptance.plain.Messages.utf8;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.BODY;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.HEADER;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.QUERY;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.answers;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.answersStatus;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.filters;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.getsHeader;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.status;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ANY;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BOOLEAN;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DATETIME;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DOUBLE;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ENUM;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.INTEGER;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.LIST;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.MAP;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OBJECT;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.SET;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.UNION;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.json;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.plain;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import okhttp3.Headers;
import okhttp3.Response;
import okio.ByteString;

/** The opposite of a fault: a way to differ from the example that the spec or the rulings allow. */
record AllowedBehaviour(String description, Fault.Change change) {
    static List<AllowedBehaviour> ofClients() {
        List<AllowedBehaviour> all = ofCodecs();
        all.add(new AllowedBehaviour(
                "accepts */* and so is never sent Smile", sendsHeader(ALL, "Accept", value -> "*/*")));
        all.add(new AllowedBehaviour(
                "names a charset in its Content-Type",
                sendsHeader(JSON_BODY, "Content-Type", value -> value + "; charset=UTF-8")));
        all.add(new AllowedBehaviour(
                "sends null for an absent body",
                sendsBody(taking(Type::isOptional), body -> body.size() == 0 ? utf8("null") : body)));
        all.add(new AllowedBehaviour(
                "writes a space in a query as a plus sign", sendsQuery(query -> query.replace("%20", "+"))));
        all.add(new AllowedBehaviour("writes escapes in lower case", sendsPath(path -> Pattern.compile("%..")
                .matcher(path)
                .replaceAll(escape -> escape.group().toLowerCase(Locale.ROOT)))));
        all.add(new AllowedBehaviour(
                "sends query keys in another order",
                sendsQuery(query -> pairs(
                        query,
                        pairs -> pairs.sorted(Comparator.comparing((String pair) -> pair.split("=", 2)[0])
                                .reversed())))));
        all.add(new AllowedBehaviour(
                "adds a tracing header",
                sendsHeaders(ALL, (request, edited) -> edited.header("X-B3-TraceId", "0123456789abcdef"))));
        all.add(new AllowedBehaviour(
                "sends a token where there is no auth",
                sendsHeaders(
                        endpoint -> endpoint.auth() == Api.Auth.NONE
                                && endpoint.arguments(HEADER).isEmpty(),
                        (request, edited) -> edited.header("Authorization", "Bearer t"))));
        all.add(new AllowedBehaviour(
                "sends another cookie beside the token", sendsHeader(ALL, "Cookie", value -> "theme=dark; " + value)));
        all.add(new AllowedBehaviour(
                "has a User-Agent with comments",
                sendsHeader(ALL, "User-Agent", value -> value + "-rc1 (node:a; b) okhttp/4.12.0")));
        all.add(new AllowedBehaviour(
                "reports only the status of a 429 or 503, which no error code has",
                receivesBody(
                        ALL, response -> response.code() == 429 || response.code() == 503, body -> ByteString.EMPTY)));
        all.add(new AllowedBehaviour("repeats a GET that was answered with a 5xx", intercepts(chain -> {
            Response first = chain.proceed(chain.request());
            if (first.code() < 500 || !chain.request().method().equals("GET")) {
                return first;
            }
            first.close();
            return chain.proceed(chain.request());
        })));
        return all;
    }

    static List<AllowedBehaviour> ofServers() {
        List<AllowedBehaviour> all = ofCodecs();
        all.add(new AllowedBehaviour(
                "never answers Smile", getsHeader(JSON_RESULT, "Accept", value -> Format.JSON_TYPE)));
        all.add(new AllowedBehaviour(
                "names a charset in its Content-Type",
                answers(
                        ALL,
                        response -> Format.JSON_TYPE.equals(response.headers().get("Content-Type")),
                        right -> ServerResponse.of(
                                right.status(), Format.JSON_TYPE + "; charset=UTF-8", right.body()))));
        all.add(new AllowedBehaviour(
                "rejects with 422 and no body",
                answers(
                        endpoint -> !endpoint.name().startsWith("throw"),
                        status(400),
                        right -> ServerResponse.empty(422))));
        all.add(new AllowedBehaviour("answers 400 to a wrong Content-Type", answersStatus(ALL, status(415), 400)));
        all.add(new AllowedBehaviour("answers 403 to bad auth", answersStatus(ALL, status(401), 403)));
        all.add(new AllowedBehaviour(
                "answers OPTIONS with 200",
                filters((request, next) -> request.method().equals("OPTIONS")
                        ? new ServerResponse(200, Headers.of("Allow", "GET, POST, PUT, DELETE"), ByteString.EMPTY)
                        : next.handle(request))));
        all.add(new AllowedBehaviour(
                "reads True as a boolean parameter",
                seesText(plain(QUERY, BOOLEAN), text -> text.toLowerCase(Locale.ROOT))));
        all.add(new AllowedBehaviour(
                "rejects unknown enum values",
                rejects(json(ENUM).and((type, n, place) -> !type.values.contains(n.asText())))));
        all.add(new AllowedBehaviour(
                "rejects unknown variants",
                rejects(json(UNION)
                        .and((type, n, place) ->
                                !type.members.containsKey(n.path("type").asText())))));
        return all;
    }

    private static List<AllowedBehaviour> ofCodecs() {
        List<AllowedBehaviour> all = new ArrayList<>();
        all.add(new AllowedBehaviour("writes an absent field as null", writesByType(json(OBJECT), (type, n) -> {
            type.members.keySet().forEach(name -> ((ObjectNode) n).putIfAbsent(name, tree("null")));
            return n;
        })));
        all.add(new AllowedBehaviour("leaves out empty collection fields", writesByType(json(OBJECT), (type, n) -> {
            ((ObjectNode) n)
                    .properties()
                    .removeIf(field -> field.getValue().isEmpty()
                            && List.of(LIST, SET, MAP)
                                    .contains(type.members.get(field.getKey()).dealiased().kind));
            return n;
        })));
        all.add(new AllowedBehaviour(
                "writes keys in reverse order", writes(json(OBJECT, UNION, MAP), AllowedBehaviour::reversed)));
        all.add(new AllowedBehaviour(
                "writes white space and escapes all but ASCII", writes(json().at(BODY), AllowedBehaviour::spacious)));
        all.add(new AllowedBehaviour(
                "writes a whole double without a fraction",
                writes(
                        json(DOUBLE).when(n -> n.isNumber() && n.asDouble() != 0),
                        n -> raw(BigDecimal.valueOf(n.asDouble())
                                .stripTrailingZeros()
                                .toString()))));
        all.add(new AllowedBehaviour(
                "holds the numbers inside any as doubles",
                sees(json(ANY).when(JsonNode::isNumber), n -> tree(Double.toString(n.asDouble())))));
        all.add(new AllowedBehaviour(
                "writes a datetime with an offset, and without :00 seconds",
                writesText(json(DATETIME), text -> Instant.parse(text)
                        .atOffset(ZoneOffset.ofHours(-2))
                        .toString())));
        all.add(new AllowedBehaviour(
                "reads a datetime that has no offset",
                takes(json(DATETIME), n -> LocalDateTime.parse(n.asText()).toInstant(ZoneOffset.UTC))));
        all.add(new AllowedBehaviour(
                "writes a uuid in upper case",
                writesText(json(Type.Kind.UUID), text -> text.toUpperCase(Locale.ROOT))));
        all.add(new AllowedBehaviour(
                "reads 1.0 as an integer",
                takes(json(INTEGER).when(n -> n.isDouble() && n.asDouble() == n.asInt()), JsonNode::asInt)));
        all.add(new AllowedBehaviour("rejects a set that repeats an element", reads(json(SET), (type, n, rightly) -> {
            Set<?> set = (Set<?>) rightly.apply(n);
            return set.size() == n.size() ? set : rightly.apply(tree("false"));
        })));
        return all;
    }

    private static JsonNode reversed(JsonNode object) {
        Deque<Map.Entry<String, JsonNode>> members = new ArrayDeque<>();
        object.properties().forEach(members::push);
        ObjectNode reversed = Decoder.JSON.createObjectNode();
        members.forEach(member -> reversed.set(member.getKey(), member.getValue()));
        return reversed;
    }

    private static JsonNode spacious(JsonNode value) {
        try {
            return raw(Decoder.JSON
                            .writerWithDefaultPrettyPrinter()
                            .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                            .writeValueAsString(value)
                    + "\n");
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return description;
    }
}
