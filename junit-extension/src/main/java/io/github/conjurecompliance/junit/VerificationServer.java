package io.github.conjurecompliance.junit;

import java.net.URI;
import java.util.List;

/**
 * The running verification server, as a parameter of a test or lifecycle method. The kit implements this; later
 * versions may add to it.
 */
public interface VerificationServer {
    /** What a client is to call. It may have a path, and has no trailing slash. */
    URI baseUri();

    /** The ids of the client cases that no request from this class has asked for so far. */
    List<String> missedCases();
}
