package io.github.conjurecompliance.verifier.scenario;

import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.check.Expected;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.wire.http.Message;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One message that the kit sends, and its expected outcome. */
public sealed interface Step permits ClientStep, ServerStep {
    /** Why a step is sent. */
    enum Purpose {
        CASE,
        RANDOM_CASE,
        /** The nearest valid message of another step. */
        CONTROL,
        /** A plainer message, sent to find the cause of a failure. */
        PROBE
    }

    /** The id of its case. A control or a probe adds a suffix that starts with {@code #}. */
    String id();

    Purpose purpose();

    StepContext context();

    CaseCall call();

    Expected expected();

    /** The request for a server, or the response for a client. */
    Message message();

    /** The values that a correct implementation reads from the message, by their place in it. */
    Map<Location, Value> values();

    /** The declared type at a place in the message, or null if the place has no value. */
    @Nullable
    Type typeAt(Location place);

    default Ir ir() {
        return context().ir();
    }

    default Endpoint endpoint() {
        return expected().endpoint();
    }

    default Receiver receiver() {
        return expected().receiver();
    }

    default boolean isValid() {
        return !(expected().outcome() instanceof Expectation.Rejects);
    }

    /** Whether accepting it shows anything. A client that throws on everything also throws on an error. */
    default boolean canBeControl() {
        Expectation outcome = expected().outcome();
        return outcome instanceof Expectation.Returns
                || outcome instanceof Expectation.Answers
                || (outcome instanceof Expectation.Raises && receiver() != Receiver.CLIENT);
    }

    /** Whether it can be a control, and its result is not known to be empty. */
    default boolean carriesAResult() {
        return canBeControl()
                && !(expected().outcome() instanceof Expectation.Returns returns
                        && (Value.isEmpty(returns.value()) || returns.value().equals(new Value.Binary(Bytes.EMPTY))));
    }

    /** Equal for steps that send the same message and check it alike. Many cases have the same control. */
    default Object key() {
        return purpose() == Purpose.CASE
                ? id()
                : List.of(endpoint().qualifiedName(), message(), expected().checks());
    }
}
