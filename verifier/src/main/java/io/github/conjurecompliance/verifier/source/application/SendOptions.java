package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.run.Caller;
import io.github.conjurecompliance.wire.value.Value;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * How a request is filled in and sent.
 *
 * @param variation gives other plausible values
 * @param edit can override the value of each variable
 * @param adjustments takes the place of what has been learnt about the endpoint, or is null
 */
record SendOptions(
        Purpose purpose,
        Caller caller,
        int variation,
        BiFunction<Variable, Value, Value> edit,
        @Nullable Adjustments adjustments) {
    static final SendOptions ORDINARY =
            new SendOptions(Purpose.ORDINARY, Caller.USER, 0, (variable, usual) -> usual, null);

    enum Purpose {
        ORDINARY,
        /** An ordinary step of a scenario. */
        SCENARIO,
        /** Nothing is added that the endpoint is known to need. */
        AS_WRITTEN,
        /** An earlier request is sent again as it was. */
        REPEAT,
        /** Optional ids are left out, so that no more is created than is needed. */
        SET_UP,
        /** Only resources that the run has created are named, whatever the policy allows. */
        CLEAN_UP,
        /** The server is expected to refuse it, so its answer says nothing about whether the endpoint works. */
        TO_BE_REFUSED
    }

    SendOptions as(Purpose other) {
        return new SendOptions(other, caller, variation, edit, adjustments);
    }

    SendOptions by(Caller other) {
        return new SendOptions(purpose, other, variation, edit, adjustments);
    }

    SendOptions varied(int other) {
        return new SendOptions(purpose, caller, other, edit, adjustments);
    }

    SendOptions edited(BiFunction<Variable, Value, Value> more) {
        return new SendOptions(
                purpose,
                caller,
                variation,
                (variable, usual) -> more.apply(variable, edit.apply(variable, usual)),
                adjustments);
    }

    SendOptions trying(Adjustments other) {
        return new SendOptions(purpose, caller, variation, edit, other);
    }
}
