package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.symptom.Feature.Kind;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The features of a failing message that no passing message has, with the likeliest cause first. */
final class Suspects {
    private static final int MOST_SHOWN = 4;

    /** For features that no other message has. Nearly every message has a name of its own, so names say the least. */
    private static final List<Kind> UNTRIED_ORDER = List.of(
            Kind.SHAPE,
            Kind.METADATA,
            Kind.PROTOCOL,
            Kind.COMBINATION,
            Kind.TYPE,
            Kind.NAME,
            Kind.VARIANT,
            Kind.ABSENCE);

    private final List<Feature> ranked;
    private final Set<Feature> failingElsewhere;
    private final @Nullable String nearestPassing;

    /** {@code nearestPassing} is the endpoint of the most similar peer that passed. */
    Suspects(Set<Feature> features, Set<Feature> failingElsewhere, @Nullable String nearestPassing) {
        this.failingElsewhere = new HashSet<>(failingElsewhere);
        this.failingElsewhere.retainAll(features);
        this.nearestPassing = nearestPassing;
        this.ranked = features.stream()
                .sorted(Comparator.comparingInt(this::rank)
                        .thenComparingInt(feature -> feature.causes().size())
                        .thenComparingInt(feature -> TypeShapes.commonness(feature.causes())))
                .toList();
    }

    @Nullable
    Feature likeliest() {
        return ranked.isEmpty() ? null : ranked.get(0);
    }

    /** Whether the feature is a suspect, and other types with it fail too. */
    boolean failsElsewhere(Feature feature) {
        return failingElsewhere.contains(feature);
    }

    boolean include(Cause cause) {
        return ranked.stream().anyMatch(feature -> feature.causes().contains(cause));
    }

    boolean anyPeerPassed() {
        return nearestPassing != null;
    }

    /** What the comparison found, for a failure's text. */
    String describe() {
        Feature first = likeliest();
        String passing = anyPeerPassed() ? " The most similar message that passes is on " + nearestPassing + "." : "";
        if (first == null) {
            return "The endpoint's name, path or docs, or two of the message's parts together." + passing;
        } else if (failsElsewhere(first)) {
            return "Other messages with " + first.phrase() + " fail too." + passing;
        }
        // A longer combination contains the shortest one, so it adds nothing.
        Stream<Feature> shown =
                ranked.stream().filter(feature -> feature.equals(first) || feature.kind() != Kind.COMBINATION);
        return "One of these, which no passing message has: " + some(shown.map(Feature::phrase)) + "." + passing;
    }

    private int rank(Feature feature) {
        return failsElsewhere(feature)
                ? List.of(Kind.values()).indexOf(feature.kind())
                : UNTRIED_ORDER.size() + UNTRIED_ORDER.indexOf(feature.kind());
    }

    private static String some(Stream<String> texts) {
        List<String> all = texts.distinct().toList();
        return all.stream().limit(MOST_SHOWN).collect(Collectors.joining("; "))
                + (all.size() > MOST_SHOWN ? "; and " + (all.size() - MOST_SHOWN) + " more" : "");
    }
}
