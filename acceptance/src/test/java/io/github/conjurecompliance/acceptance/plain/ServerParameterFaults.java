package io.github.conjurecompliance.acceptance.plain;

import static io.github.conjurecompliance.acceptance.plain.CodecChanges.crashes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.elements;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.rejects;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.sees;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.seesText;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.takes;
import static io.github.conjurecompliance.acceptance.plain.Messages.mergePairs;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.PATH;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.QUERY;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.getsPath;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.getsQuery;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ALIAS;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BOOLEAN;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DATETIME;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DOUBLE;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.INTEGER;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.LIST;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OPTIONAL;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.RID;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.SAFELONG;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.SET;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.STRING;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.conjurecompliance.acceptance.plain.Place.Role;
import java.util.Locale;
import java.util.stream.Stream;

/** Faults in how a server takes path and query parameters. */
final class ServerParameterFaults {
    private ServerParameterFaults() {}

    static void addTo(Fault.Catalogue faults) {
        pathsAndQueries(faults);
    }

    private static void pathsAndQueries(Fault.Catalogue faults) {
        faults.topic("path-params");
        values(faults, PATH);
        faults.add("does not unescape a path", getsPath(path -> path.replace("%", "%25")));
        faults.add("unescapes a path twice", getsPath(path -> path.replaceAll("%25(?=\\p{XDigit}{2})", "%")));
        faults.add("unescapes a slash before routing", getsPath(path -> path.replaceAll("(?i)%2F", "/")));
        faults.add("reads a bare plus sign in a path as a space", getsPath(path -> path.replace("+", "%20")));
        faults.add("cuts a path segment at a semicolon", getsPath(path -> path.replaceAll("(?i)(;|%3B)[^/]*", "")));
        faults.add("does not route an empty path segment", getsPath(path -> path.replace("//", "/")
                .replaceAll("/$", "")));
        faults.add(
                "takes what follows a dot in a path for a file extension",
                seesText(plain(PATH, STRING), text -> text.replaceAll("\\.[a-z]+$", "")));

        faults.topic("query-params");
        values(faults, QUERY);
        faults.add(
                "answers 500 to a bad optional number in a query",
                crashes(plain(QUERY, OPTIONAL).holding(INTEGER, DOUBLE, SAFELONG)));
        faults.add(
                "takes a bad optional number in a query for absent",
                takes(plain(QUERY, OPTIONAL).holding(INTEGER).text(".*[a-z].*"), n -> null));
        faults.add(
                "skips a bad number in a list in a query",
                sees(
                        plain(QUERY, LIST, SET).holding(INTEGER),
                        n -> elements(n, all -> all.filter(e -> e.asText().matches("-?\\d+")))));
        faults.add(
                "fills a missing query parameter with the empty string",
                takes(plain(QUERY, STRING).missing(), n -> ""));
        faults.add(
                "fills a missing query parameter with zero",
                takes(plain(QUERY, INTEGER).missing(), n -> 0));
        faults.add(
                "takes an optional empty string in a query for absent",
                takes(plain(QUERY, OPTIONAL).text(""), n -> null));
        faults.add(
                "needs a list in a query to have a value",
                rejects(plain(QUERY, LIST, SET).empty()));
        faults.add(
                "needs an alias of an optional in a query to be there",
                rejects(plain(QUERY, ALIAS).missing()));
        faults.add("reads a bare plus sign in a query as a plus sign", getsQuery(query -> query.replace("+", "%2B")));
        faults.add("unescapes a query before splitting it", getsQuery(query -> query.replace("%26", "&")));
        faults.add("unescapes a query twice", getsQuery(query -> query.replace("%2B", "+")));
        faults.add("keeps only a list's first value", getsQuery(query -> mergePairs(query, (first, next) -> first)));
        faults.add(
                "keeps only a list's first 20 values",
                sees(plain(QUERY, LIST), n -> elements(n, all -> all.limit(20))));
        faults.add(
                "drops empty strings from a list in a query",
                sees(
                        plain(QUERY, LIST).holding(STRING),
                        n -> elements(n, all -> all.filter(e -> !e.asText().isEmpty()))));
        faults.add("trims query values", seesText(plain(QUERY, STRING), String::strip));
        faults.add(
                "splits a list's values at commas",
                sees(
                        plain(QUERY, LIST),
                        n -> elements(
                                n, all -> all.flatMap(e -> Stream.of(e.asText().split(",", -1)))
                                        .map(TextNode::valueOf))));

        faults.topic("spellings");
        faults.add("reads only escapes in upper case", getsPath(path -> path.replaceAll("%(?=[a-f]|.[a-f])", "%25")));
        faults.add(
                "cuts a query value at a bare equals sign",
                getsQuery(query -> query.replaceAll("(=[^&=]*)=[^&]*", "$1")));
    }

    static void values(Fault.Catalogue faults, Role role) {
        String where = " in a " + role.name().toLowerCase(Locale.ROOT);
        faults.add(
                "answers 500 to a bad integer" + where,
                crashes(plain(role, INTEGER).text(".*")));
        faults.add(
                "answers 500 to a bad uuid" + where,
                crashes(plain(role, Type.Kind.UUID).text(".*")));
        faults.add(
                "answers 500 to a bad datetime" + where,
                crashes(plain(role, DATETIME).text(".*")));
        faults.add("lets an integer wrap around" + where, takes(plain(role, INTEGER), n ->
                (int) Long.parseLong(n.asText())));
        faults.add(
                "does not check a safelong's range" + where,
                takes(plain(role, SAFELONG), n -> Long.valueOf(n.asText())));
        faults.add(
                "reads any text but true as false" + where,
                takes(plain(role, BOOLEAN).text(".*"), n -> Boolean.valueOf(n.asText())));
        faults.add("does not check a rid" + where, takes(plain(role, RID).text(".*"), JsonNode::asText));
        faults.add("cannot read NaN" + where, rejects(plain(role, DOUBLE).text("NaN")));
        faults.add("cannot read an alias" + where, rejects(plain(role, ALIAS)));
    }
}
