package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.symptom.Feature.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Valid messages from all over a suite. Each one that gets through shows that none of its features causes a failure. */
public final class Peers {
    private static final int MOST_PROBES = 64;
    private static final int ENDPOINTS_FOR_A_FEATURE = 6;

    /** {@code passes} sends the message. */
    public record Peer(String endpoint, Features features, BooleanSupplier passes) {}

    private final Map<Feature, List<Peer>> byFeature = new HashMap<>();

    public Peers(Stream<Peer> peers) {
        // A message with few features is the least likely to fail for another reason.
        peers.sorted(Comparator.comparingInt(peer -> peer.features().all().size()))
                .forEach(peer -> peer.features().all().forEach(feature -> byFeature
                        .computeIfAbsent(feature, unused -> new ArrayList<>())
                        .add(peer)));
    }

    /** Sends peers that share a feature with the failing message. {@code passing} are known to get through. */
    Suspects compare(Features failing, List<Features> passing) {
        Set<Feature> left = new LinkedHashSet<>(failing.all());
        passing.forEach(features -> left.removeAll(features.all()));
        List<Peer> passed = new ArrayList<>();
        List<Peer> failed = new ArrayList<>();
        for (Feature feature :
                left.stream().sorted(Comparator.comparing(Feature::kind)).toList()) {
            Set<String> tried = new HashSet<>();
            for (Peer peer : byFeature.getOrDefault(feature, List.of())) {
                if (!left.contains(feature)
                        || tried.size() == ENDPOINTS_FOR_A_FEATURE
                        || passed.size() + failed.size() == MOST_PROBES) {
                    break;
                } else if (!tried.add(peer.endpoint()) || failed.contains(peer)) {
                    continue;
                }
                if (peer.passes().getAsBoolean()) {
                    passed.add(peer);
                    left.removeAll(peer.features().all());
                } else {
                    failed.add(peer);
                }
            }
        }
        // A peer that contains a suspect type may fail because of that type, so it says nothing about the other
        // features.
        List<Feature> types =
                left.stream().filter(feature -> feature.kind() == Kind.TYPE).toList();
        Set<Feature> failingElsewhere = new HashSet<>();
        failed.stream()
                .map(peer -> peer.features().all())
                .filter(features -> Collections.disjoint(features, types))
                .forEach(failingElsewhere::addAll);
        String nearest = passed.stream()
                .max(Comparator.comparingLong(peer -> peer.features().all().stream()
                        .filter(failing.all()::contains)
                        .count()))
                .map(Peer::endpoint)
                .orElse(null);
        return new Suspects(left, failingElsewhere, nearest);
    }
}
