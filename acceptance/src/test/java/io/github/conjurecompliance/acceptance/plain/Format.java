package io.github.conjurecompliance.acceptance.plain;

import java.util.Locale;

/** The ways in which Conjure writes a value. */
enum Format {
    JSON,
    SMILE,
    PLAIN;

    static final String JSON_TYPE = "application/json";
    static final String SMILE_TYPE = "application/x-jackson-smile";
    static final String BINARY_TYPE = "application/octet-stream";

    /** A header's media type without its parameters, in lower case. Empty if there is no header. */
    static String mediaType(String header) {
        return header == null ? "" : header.split(";", -1)[0].trim().toLowerCase(Locale.ROOT);
    }
}
