package io.github.conjurecompliance.acceptance.plain;

import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sends;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsHeader;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsHeaders;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsPath;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsQuery;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsUrl;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.display;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.elements;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.tree;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writesText;
import static io.github.conjurecompliance.acceptance.plain.Messages.ALL;
import static io.github.conjurecompliance.acceptance.plain.Messages.mergePairs;
import static io.github.conjurecompliance.acceptance.plain.Messages.pairs;
import static io.github.conjurecompliance.acceptance.plain.Messages.taking;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.ALIASED;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.HEADER;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.PATH;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.QUERY;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ALIAS;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BEARERTOKEN;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BOOLEAN;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DATETIME;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DOUBLE;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ENUM;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.INTEGER;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.LIST;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OPTIONAL;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.SAFELONG;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.SET;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.STRING;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.plain;

import com.fasterxml.jackson.databind.node.TextNode;
import io.github.conjurecompliance.acceptance.plain.Api.Argument;
import io.github.conjurecompliance.acceptance.plain.Api.Endpoint;
import io.github.conjurecompliance.acceptance.plain.Place.Role;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Faults in how a client sends path, query and header parameters, and auth. */
final class ClientParameterFaults {
    private ClientParameterFaults() {}

    static void addTo(Fault.Catalogue faults) {
        paths(faults);
        queries(faults);
        headers(faults);
    }

    private static void paths(Fault.Catalogue faults) {
        faults.topic("path-params");
        values(faults, PATH);
        faults.add("leaves a slash bare in a path", sendsPath(path -> path.replace("%2F", "/")));
        faults.add("leaves a percent sign bare in a path", sendsPath(path -> path.replace("%25", "%")));
        faults.add(
                "leaves a question mark bare in a path",
                sendsUrl(url -> HttpUrl.get(url.toString().replaceFirst("^([^?]*?)%3F", "$1?"))));
        faults.add("leaves a hash sign bare in a path", sendsPath(path -> path.replaceAll("%23.*", "")));
        faults.add("leaves sub-delimiters bare in a path", sendsPath(path -> path.replace("%3B", ";")
                .replace("%3D", "=")));
        faults.add("writes a space in a path as a plus sign", sendsPath(path -> path.replace("%20", "+")));
        faults.add("escapes a path twice", sendsPath(path -> path.replace("%", "%25")));
        faults.add("escapes a path as Latin-1", sendsPath(ClientParameterFaults::latin1));
        faults.add("drops an empty path segment", sendsPath(path -> path.replace("//", "/")));
        faults.add(
                "adds a slash to an endpoint that has no path of its own",
                sends(endpoint -> endpoint.path().equals("/"), request -> request.newBuilder()
                        .url(request.url().newBuilder().addPathSegment("").build())
                        .build()));
        faults.add(
                "fills the path in the order of the arguments, not by name", sends(ALL, request -> request.newBuilder()
                        .url(inArgumentOrder(request.tag(Endpoint.class), request.url()))
                        .build()));
        faults.add(
                "treats a path value as a regular expression's replacement",
                writesText(plain(PATH, STRING), text -> text.replaceAll("\\$\\d|\\$&|\\\\", "")));
    }

    private static void queries(Fault.Catalogue faults) {
        faults.topic("query-params");
        values(faults, QUERY);
        faults.add("leaves a plus sign bare in a query", sendsQuery(query -> query.replace("%2B", "+")));
        faults.add(
                "leaves the plus sign of a datetime's offset bare in a query",
                sendsQuery(query -> query.replaceAll("(%3A\\d\\d(\\.\\d+)?)Z", "$1+00%3A00")));
        faults.add("leaves an ampersand bare in a query", sendsQuery(query -> query.replace("%26", "&")));
        faults.add("leaves a percent sign bare in a query", sendsQuery(query -> query.replace("%25", "%")));
        faults.add("leaves a hash sign bare in a query", sendsQuery(query -> query.replaceAll("%23.*", "")));
        faults.add("leaves a semicolon bare in a query", sendsQuery(query -> query.replace("%3B", ";")));
        faults.add(
                "leaves the plus sign of an exponent bare in a query",
                sendsQuery(query -> query.replaceAll("(=-?\\d\\.\\d+)E(\\d\\d+)", "$1e+$2")));
        faults.add("escapes a query as Latin-1", sendsQuery(ClientParameterFaults::latin1));
        faults.add(
                "joins a list's values with commas",
                sendsQuery(query -> mergePairs(query, (first, next) -> first + "," + next)));
        faults.add("sends only a list's last value", sendsQuery(query -> mergePairs(query, (first, next) -> next)));
        faults.add(
                "sorts a list's values in a query",
                writes(
                        plain(QUERY, LIST),
                        n -> elements(n, all -> all.sorted(Comparator.comparing(Object::toString)))));
        faults.add(
                "drops a list's repeated values in a query",
                writes(plain(QUERY, LIST), n -> elements(n, Stream::distinct)));
        faults.add(
                "sends a set as its display string",
                writes(plain(QUERY, SET), n -> n.isEmpty() ? n : TextNode.valueOf(display(n))));
        faults.add(
                "sends an alias of a list as its display string",
                writes(plain(QUERY, LIST, SET).at(ALIASED), n -> n.isEmpty() ? n : TextNode.valueOf(display(n))));
        faults.add(
                "sends an empty list as an empty value",
                writes(plain(QUERY, LIST).empty(), n -> TextNode.valueOf("")));
        faults.add(
                "drops empty strings from a query",
                sendsQuery(query -> pairs(query, all -> all.filter(pair -> !pair.endsWith("=")))));
        faults.add(
                "drops an optional empty string from a query",
                writes(plain(QUERY, OPTIONAL).text(""), n -> tree("null")));
        faults.add(
                "drops an optional zero or false from a query",
                writes(plain(QUERY, OPTIONAL).text("0|false"), n -> tree("null")));
        faults.add(
                "sends an absent optional as an empty query value",
                writes(plain(QUERY, OPTIONAL).nulls(), n -> TextNode.valueOf("")));
        faults.add(
                "sends an absent alias of an optional as null in a query",
                writes(plain(QUERY, ALIAS).nulls(), n -> TextNode.valueOf("null")));
        faults.add(
                "sends an optional's display string in a query",
                writesText(plain(QUERY, OPTIONAL), text -> "Optional[" + text + "]"));
        faults.add("uses the argument's name as the query key", sends(ALL, request -> {
            String url = request.url().toString();
            for (Argument argument : request.tag(Endpoint.class).arguments(QUERY)) {
                url = url.replaceAll("(?<=[?&])" + Pattern.quote(argument.id()) + "=", argument.name() + "=");
            }
            return request.newBuilder().url(url).build();
        }));
    }

    private static void headers(Fault.Catalogue faults) {
        faults.topic("headers");
        values(faults, HEADER);
        faults.add("percent-encodes header values", writesText(plain(HEADER, STRING), Plain::escape));
        faults.add(
                "writes a bearer token as REDACTED in a header",
                writesText(plain(HEADER, BEARERTOKEN), text -> "REDACTED"));
        faults.add(
                "drops an optional zero or false from the headers",
                writes(plain(HEADER, OPTIONAL).text("0|false"), n -> tree("null")));
        faults.add(
                "writes a string header as JSON", writes(plain(HEADER, STRING), n -> TextNode.valueOf(n.toString())));
        faults.add(
                "drops a header whose value is empty",
                writes(plain(HEADER, STRING).text(""), n -> tree("null")));
        faults.add(
                "sends an absent optional as an empty header",
                writes(plain(HEADER, OPTIONAL).nulls(), n -> TextNode.valueOf("")));
        faults.add(
                "sends an absent alias of an optional as a null header",
                writes(plain(HEADER, ALIAS).nulls(), n -> TextNode.valueOf("null")));
        faults.add(
                "sends an optional's display string in a header",
                writesText(plain(HEADER, OPTIONAL), text -> "Optional[" + text + "]"));
        faults.add("uses the argument's name as the header's", sendsHeaders(ALL, (request, edited) -> request.tag(
                        Endpoint.class)
                .arguments(HEADER)
                .forEach(argument -> request.headers(argument.id())
                        .forEach(value -> edited.removeHeader(argument.id()).header(argument.name(), value)))));

        faults.topic("auth");
        faults.add(
                "leaves the scheme off the Authorization header",
                sendsHeader(ALL, "Authorization", value -> value.substring("Bearer ".length())));
        faults.add(
                "writes the scheme in lower case",
                sendsHeader(ALL, "Authorization", value -> value.replace("Bearer ", "bearer ")));
        faults.add("percent-encodes the cookie's token", sendsHeader(ALL, "Cookie", value -> Plain.escape(value)
                .replaceFirst("%3D", "=")));
        faults.add(
                "quotes a cookie's token that has padding",
                sendsHeader(ALL, "Cookie", value -> value.replaceFirst("=(.*=)", "=\"$1\"")));
        faults.add(
                "ignores the cookie's name in the IR",
                sendsHeader(ALL, "Cookie", value -> value.replaceFirst("[^=]*", "token")));
        faults.add(
                "sends a header where a cookie is due",
                sendsHeaders(endpoint -> endpoint.auth() == Api.Auth.COOKIE, (request, edited) -> edited.removeHeader(
                                "Cookie")
                        .header(
                                "Authorization",
                                "Bearer " + request.header("Cookie").split("=", 2)[1])));
        faults.add(
                "puts the token in lower case",
                sendsHeader(
                        ALL,
                        "Authorization",
                        value -> "Bearer " + value.substring("Bearer ".length()).toLowerCase(Locale.ROOT)));
        faults.add(
                "leaves auth off a request that has a body",
                sendsHeader(taking(type -> true), "Authorization", value -> null));
    }

    /** Generators have one code path for each sort of parameter, so each can go wrong alone. */
    private static void values(Fault.Catalogue faults, Role role) {
        String where = " in a " + role.name().toLowerCase(Locale.ROOT);
        faults.add("writes True for true" + where, writesText(plain(role, BOOLEAN), text -> text.replace('t', 'T')
                .replace('f', 'F')));
        faults.add(
                "writes an enum with its type's name" + where, writesText(plain(role, ENUM), text -> "Enum." + text));
        faults.add(
                "writes an alias as its display string" + where,
                writesText(plain(role, ALIAS), text -> "Alias{value: " + text + "}"));
        faults.add(
                "writes inf for Infinity" + where,
                writesText(plain(role, DOUBLE), text -> text.replace("Infinity", "inf")));
        faults.add(
                "writes a double with six decimals" + where,
                writesText(plain(role, DOUBLE), text -> String.format(Locale.ROOT, "%f", Double.valueOf(text))));
        faults.add(
                "writes a large safelong with an exponent" + where,
                writesText(plain(role, SAFELONG).text("-?\\d{11,}"), text -> Double.valueOf(text)
                        .toString()));
        faults.add(
                "drops a datetime's fraction" + where,
                writesText(plain(role, DATETIME), text -> text.replaceAll("\\.\\d+", "")));
        faults.add(
                "writes zero as nothing" + where,
                writesText(plain(role, INTEGER).text("0"), text -> ""));
        faults.add(
                "writes false as nothing" + where,
                writesText(plain(role, BOOLEAN).text("false"), text -> ""));
    }

    private static String latin1(String escaped) {
        return Pattern.compile("(%[89A-F]\\w)+")
                .matcher(escaped)
                .replaceAll(run -> URLEncoder.encode(Plain.unescape(run.group()), StandardCharsets.ISO_8859_1));
    }

    private static HttpUrl inArgumentOrder(Endpoint endpoint, HttpUrl url) {
        List<String> template = List.of(endpoint.path().split("/", -1));
        int offset = url.pathSize() - template.size();
        Iterator<Argument> arguments = endpoint.arguments(PATH).iterator();
        HttpUrl.Builder edited = url.newBuilder();
        for (int i = 0; i < template.size(); i++) {
            if (template.get(i).startsWith("{")) {
                int from = template.indexOf("{" + arguments.next().name() + "}");
                edited.setEncodedPathSegment(
                        offset + i, url.encodedPathSegments().get(offset + from));
            }
        }
        return edited.build();
    }
}
