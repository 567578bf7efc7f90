package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.verifier.check.ClientScript;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Side;
import org.jspecify.annotations.Nullable;

/**
 * The side, section and endpoint of a case.
 *
 * @param endpointKey the endpoint as the suite names it
 * @param confirm where a client sends back each value that it receives, if it is to
 */
public record CaseGroup(
        Side side, Section section, String endpointKey, Endpoint endpoint, ClientScript.@Nullable Confirm confirm) {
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
