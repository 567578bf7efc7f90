package io.github.conjurecompliance.wire.rule;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;

/** The sections of the wire spec. No other class contains their numbers. */
public enum Clause {
    REQUESTS("2", "Requests in general"),
    PATH_PARAMETERS("2.1", "Path parameters"),
    QUERY_PARAMETERS("2.2", "Query parameters"),
    REQUEST_BODY("2.3", "Request body"),
    HEADERS("2.4", "Request headers"),
    REQUEST_MEDIA_TYPE("2.4.1", "Request Content-Type"),
    ACCEPT_HEADER("2.4.2", "Accept"),
    USER_AGENT_HEADER("2.4.3", "User-Agent"),
    HEADER_AUTH("2.4.4", "Header auth"),
    COOKIE_AUTH("2.4.5", "Cookie auth"),
    RESPONSES("3", "Responses in general"),
    STATUS_CODES("3.1", "Status codes"),
    RESPONSE_BODY("3.2", "Response body"),
    RESPONSE_MEDIA_TYPE("3.3", "Content-Type"),
    ERROR_RESPONSES("3.4", "Error responses"),
    BEHAVIOUR("4", "Behaviour in general"),
    FORWARD_COMPATIBILITY("4.1", "Forward compatibility"),
    UNKNOWN_FIELDS("4.2", "Unknown fields"),
    EXTRA_HEADERS("4.3", "Extra headers"),
    ROUND_TRIP("4.4", "Unknown variants"),
    PREFLIGHT("4.5", "Preflight requests"),
    HTTP_2("4.6", "HTTP/2"),
    VOID_RESULTS("4.7", "Void endpoints"),
    JSON("5", "JSON in general"),
    BUILT_IN_TYPES("5.1", "JSON built-ins"),
    CONTAINERS("5.2", "JSON containers"),
    NAMED_TYPES("5.3", "JSON named types"),
    UNIONS("5.4", "JSON unions"),
    ERRORS("5.5", "JSON errors"),
    DESERIALIZATION("5.6", "JSON deserialization"),
    NULL_COERCION("5.6.1", "Null and absence"),
    SMILE("6", "Smile in general"),
    SMILE_BUILT_IN_TYPES("6.1", "Smile built-ins"),
    SMILE_CONTAINERS("6.2", "Smile containers"),
    SMILE_NAMED_TYPES("6.3", "Smile named types"),
    SMILE_UNIONS("6.4", "Smile unions"),
    SMILE_DESERIALIZATION("6.5", "Smile deserialization"),
    PLAIN("7", "PLAIN");

    private final String number;
    private final String title;

    Clause(String number, String title) {
        this.number = number;
        this.title = title;
    }

    public static Clause of(Endpoint.Place place) {
        return switch (place) {
            case PATH -> PATH_PARAMETERS;
            case QUERY -> QUERY_PARAMETERS;
            case BODY -> REQUEST_BODY;
            case HEADER -> HEADERS;
        };
    }

    public static Clause of(Endpoint.Auth auth) {
        return auth.cookieName() == null ? HEADER_AUTH : COOKIE_AUTH;
    }

    /** Where the JSON form of a resolved type is defined. */
    public static Clause of(Type type) {
        if (type instanceof Type.Named) {
            return type instanceof Type.UnionType ? UNIONS : NAMED_TYPES;
        }
        return type instanceof Type.Primitive ? BUILT_IN_TYPES : CONTAINERS;
    }

    public static boolean isAboutSmile(String number) {
        return (number + ".").startsWith(SMILE.number + ".");
    }

    public String title() {
        return title;
    }

    public String number() {
        return number;
    }

    /** The matching clause for Smile, whose section is numbered like JSON's. */
    public String inSmile() {
        return SMILE.number + number.substring(1);
    }
}
