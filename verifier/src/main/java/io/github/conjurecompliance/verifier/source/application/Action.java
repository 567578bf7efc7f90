package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One step of a scenario: a call of an endpoint on the scenario's resources. A resource that it needs is created first.
 *
 * @param variation 0 for the smallest request, and from 1 on the fullest with other values each time
 * @param edit changes the value in one slot, or is null
 * @param without the optional members that are left out of the fullest request
 * @param isRequired whether the scenario shows nothing unless the server accepts this call, or refuses it as it should
 */
record Action(
        Endpoint endpoint,
        Twist twist,
        int variation,
        @Nullable Edit edit,
        List<PlainRequests.Member> without,
        boolean isRequired) {
    /** How the call differs from an ordinary one. */
    enum Twist {
        NONE,
        /** It asks for Smile, as Dialogue does. */
        SMILE,
        /** It has the same values as the last call of its endpoint. */
        SAME_VALUES,
        /** It has a value that the application's validation is likely to reject. */
        BAD_VALUE,
        /** It has an enum value or a variant that the IR does not declare. */
        UNKNOWN_VALUE,
        /** It asks for all pages, with few items on each. */
        SMALL_PAGES,
        /** It has the version that the last call of its endpoint had. */
        STALE_VERSION,
        OTHER_USER,
        UNKNOWN_TOKEN,
        /** It names a child under a parent that it does not belong to. */
        OTHER_PARENT,
        /** Its id is another one, which a server that decodes paths wrongly takes for the real one. */
        SIMILAR_ID;

        boolean mustBeRefused() {
            return compareTo(STALE_VERSION) >= 0;
        }
    }

    /** {@code key} is that of a slot, and {@code description} says what its value is then. */
    record Edit(String key, String description, UnaryOperator<Value> change) {}

    static Action smallest(Endpoint endpoint) {
        return new Action(endpoint, Twist.NONE, 0, null, List.of(), false);
    }

    static Action fullest(Endpoint endpoint, int variation) {
        return new Action(endpoint, Twist.NONE, variation, null, List.of(), false);
    }

    Action required() {
        return new Action(endpoint, twist, variation, edit, without, true);
    }

    Action asSmallest() {
        return new Action(endpoint, twist, 0, edit, without, isRequired);
    }

    Action with(Twist other) {
        return new Action(endpoint, other, variation, edit, without, isRequired);
    }

    Action with(Edit other) {
        return new Action(endpoint, twist, variation, other, without, isRequired);
    }

    Action leavingOut(List<PlainRequests.Member> members) {
        return new Action(endpoint, twist, 1, edit, members, isRequired);
    }

    boolean isOrdinary() {
        return twist == Twist.NONE && edit == null;
    }
}
