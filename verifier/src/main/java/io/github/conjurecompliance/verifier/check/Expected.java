package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import java.util.Set;

/**
 * All that a check needs to know besides the exchange.
 *
 * @param level how strictly the spec asks for the outcome
 * @param checks the optional checks that are switched on
 * @param needsSmile whether the outcome applies only to an implementation that uses Smile
 */
public record Expected(
        Ir ir,
        Endpoint endpoint,
        Receiver receiver,
        Expectation outcome,
        Level level,
        String clause,
        Set<Check> checks,
        boolean needsSmile) {}
