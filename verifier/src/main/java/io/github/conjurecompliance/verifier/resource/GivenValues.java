package io.github.conjurecompliance.verifier.resource;

import io.github.conjurecompliance.wire.ir.Endpoint;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the user says about single parameters and fields, by {@link Slot#key}.
 *
 * @param samples the JSON that takes the place of the kit's own value
 * @param sources the result that the value comes from
 */
public record GivenValues(Map<String, String> samples, Map<String, ResultField> sources) {
    public static final GivenValues NONE = new GivenValues(Map.of(), Map.of());

    /** The fields that lead to a value in an endpoint's result, through any collections. */
    public record ResultField(Endpoint endpoint, List<String> fields) {}

    /** What the others say takes the place of what these say. */
    public GivenValues plus(GivenValues others) {
        Map<String, String> allSamples = new TreeMap<>(samples);
        Map<String, ResultField> allSources = new TreeMap<>(sources);
        allSamples.keySet().removeAll(others.sources.keySet());
        allSources.keySet().removeAll(others.samples.keySet());
        allSamples.putAll(others.samples);
        allSources.putAll(others.sources);
        return new GivenValues(allSamples, allSources);
    }
}
