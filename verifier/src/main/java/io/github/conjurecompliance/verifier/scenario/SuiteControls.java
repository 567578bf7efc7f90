package io.github.conjurecompliance.verifier.scenario;

import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the valid cases of a suite that can serve as a control. They depend on the suite alone, so a case has one verdict in any run. */
public final class SuiteControls {
    public static final SuiteControls NONE = new SuiteControls(endpoint -> Stream.empty(), false);

    private final Function<Endpoint, Stream<Step>> validSteps;
    private final boolean besideNearest;

    /**
     * With {@code besideNearest} they count even where the kit can make a nearer control. That is for a server that may validate more
     * than the IR says, and for a harness that runs only the suite's cases.
     */
    public SuiteControls(Function<Endpoint, Stream<Step>> validSteps, boolean besideNearest) {
        this.validSteps = validSteps;
        this.besideNearest = besideNearest;
    }

    /** Those in the same format that have a value in the place that is wrong, and in each other place where {@code nearest} has one. */
    Stream<Step> inPlaceOf(Step invalid, @Nullable Step nearest) {
        if (nearest != null && !besideNearest) {
            return Stream.empty();
        }
        Location wrong = invalid.expected().outcome() instanceof Expectation.Rejects rejects
                ? rejects.reason().location()
                : Location.VALUE;
        Map<Location, Value> wanted = nearest == null ? Map.of() : nearest.values();
        int depth = reach(wanted, wrong);
        return validSteps
                .apply(invalid.endpoint())
                .filter(valid -> isSmile(valid) == isSmile(invalid))
                .filter(valid -> {
                    Map<Location, Value> values = valid.values();
                    return reach(values, wrong) >= depth
                            && wanted.entrySet().stream()
                                    .allMatch(root -> Places.fills(
                                            values.getOrDefault(root.getKey(), Value.ABSENT), root.getValue()));
                });
    }

    /** How far the values go toward the place. A violation of the message as a whole counts as one of the body. */
    private static int reach(Map<Location, Value> values, Location place) {
        for (Map.Entry<Location, Value> root : values.entrySet()) {
            List<Location> steps = place.stepsFrom(root.getKey());
            if (steps != null) {
                return Places.reach(root.getValue(), steps);
            }
        }
        return Places.reach(values.getOrDefault(Location.VALUE, Value.ABSENT), List.of());
    }

    private static boolean isSmile(Step step) {
        return step.message() instanceof Response response && response.isSmile();
    }
}
