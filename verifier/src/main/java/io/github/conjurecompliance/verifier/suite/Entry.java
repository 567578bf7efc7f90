package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.Node;

/**
 * One entry of a suite as it was written. {@code content} is a string in the reference's sections and a TestCase object
 * in the others; {@code position} counts the entries of the endpoint within the section.
 */
record Entry(
        Side side,
        Section section,
        String endpointKey,
        Endpoint endpoint,
        int position,
        Kind kind,
        Label label,
        Node content) {}
