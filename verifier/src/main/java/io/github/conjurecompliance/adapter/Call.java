package io.github.conjurecompliance.adapter;

import java.net.URI;
import java.util.Map;
import java.util.Optional;

/**
 * A call for the client to make, with the names from the IR. The kit implements this interface, and later versions may
 * add methods.
 */
public interface Call {
    /** Where to send the request. It may have a path, and has no trailing slash. */
    URI baseUri();

    String packageName();

    String service();

    String endpoint();

    /**
     * Conjure JSON text by argument name. Binary is a Base64 JSON string. An absent argument is left out or is {@code
     * "null"}.
     */
    Map<String, String> args();

    /** The token, if the endpoint has auth. */
    Optional<String> auth();
}
