package io.github.conjurecompliance.verifier.model;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Side;
import org.jspecify.annotations.Nullable;

/**
 * Where a case stands in its suite.
 *
 * @param endpointKey the endpoint as the suite names it
 * @param confirm where a client sends back each value that it receives, if it is to
 */
public record CaseGroup(
        Side side, Section section, String endpointKey, Endpoint endpoint, Script.@Nullable Confirm confirm) {
    public CaseGroup(Side side, Section section, String endpointKey, Endpoint endpoint) {
        this(side, section, endpointKey, endpoint, null);
    }

    /** The id of each of its cases, up to the name. */
    public String idPrefix() {
        return idPrefix(side, section, endpointKey);
    }

    static String idPrefix(Side side, Section section, String endpointKey) {
        return side.label() + "/" + section.key() + "/" + CaseIds.part(endpointKey) + "/";
    }
}
