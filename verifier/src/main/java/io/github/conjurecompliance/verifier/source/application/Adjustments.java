package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.wire.ir.Endpoint;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the run has learnt that an endpoint wants, beyond what the IR says.
 *
 * @param guesses for the slots whose usual value it rejects, by {@code Slot.key}
 * @param time around which its datetimes have to lie, if not in the far future
 * @param needed the optional members that it wants to be present
 * @param preparation the calls that put a new resource into the state that it wants
 * @param crashesWithout whether it fails, and does not just reject the request, if the needed members are absent
 */
record Adjustments(
        Map<String, ValueMaker> guesses,
        @Nullable Instant time,
        List<PlainRequests.Member> needed,
        List<Endpoint> preparation,
        boolean crashesWithout) {
    static final Adjustments NONE = new Adjustments(Map.of(), null, List.of(), List.of(), false);

    Adjustments with(String key, ValueMaker guess) {
        Map<String, ValueMaker> more = new HashMap<>(guesses);
        more.put(key, guess);
        return new Adjustments(more, time, needed, preparation, crashesWithout);
    }

    Adjustments around(Instant other) {
        return new Adjustments(guesses, other, needed, preparation, crashesWithout);
    }

    Adjustments needing(List<PlainRequests.Member> members, boolean crashes) {
        return new Adjustments(
                guesses,
                time,
                Stream.concat(needed.stream(), members.stream()).distinct().toList(),
                preparation,
                crashes);
    }

    Adjustments after(List<Endpoint> calls) {
        return new Adjustments(guesses, time, needed, calls, crashesWithout);
    }
}
