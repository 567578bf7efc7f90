package io.github.conjurecompliance.verifier.source.traffic;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.secret.TrafficSecrets;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the traffic has shown of one endpoint, or of one route that the IR lacks. It keeps counts, and one example for each symptom. */
final class EndpointTraffic {
    static final String NO_CALL = "The traffic has no call of this endpoint.";

    /** A baseline may excuse a symptom in one place and not in another, so the excuse is part of the key. */
    record Key(
            Side side,
            String symptomId,
            Status status,
            @Nullable IgnoreEntry excuse) {}

    /** The exchanges that have one symptom. */
    private static final class Group {
        long count;
        int size = Integer.MAX_VALUE;

        @Nullable
        Verdict smallest;
    }

    final Endpoint endpoint;
    long exchanges;
    boolean succeeded;
    boolean decoded;
    /** Set where the findings must not count, with the reason. */
    @Nullable
    String skipReason;

    private final TrafficSecrets secrets;
    private final Map<Side, TrafficTest> tests = new EnumMap<>(Side.class);
    private final Set<Side> checked = EnumSet.noneOf(Side.class);
    private final Map<Key, Group> groups = new LinkedHashMap<>();

    EndpointTraffic(Endpoint endpoint, String key, String subject, String location, TrafficSecrets secrets) {
        this.endpoint = endpoint;
        this.secrets = secrets;
        for (Side side : Side.values()) {
            tests.put(side, new TrafficTest(this, side, key, endpoint, subject, location, 1));
        }
    }

    TrafficTest test(Side side) {
        return requireNonNull(tests.get(side));
    }

    void markChecked(ExchangeCheck check) {
        for (Side side : Side.values()) {
            if (check.hasChecked(side)) {
                checked.add(side);
            }
        }
    }

    boolean hasFindings(Side side) {
        return groups.keySet().stream().anyMatch(key -> key.side() == side);
    }

    /** {@code example} is asked for only if the exchange is the smallest so far, because masking it takes time. */
    void add(Key key, int size, Supplier<Verdict> example) {
        Group group = groups.computeIfAbsent(key, any -> new Group());
        if (size < group.size) {
            group.smallest = example.get();
            group.size = size;
        }
        group.count++;
    }

    List<Verdict> verdicts(TrafficTest test, Verdicts usual) {
        List<Verdict> verdicts = new ArrayList<>();
        groups.entrySet().stream()
                .filter(group -> group.getKey().side() == test.side() && group.getValue().smallest != null)
                .sorted(Comparator.comparing(group -> group.getKey().symptomId()))
                .forEach(group -> verdicts.add(summary(group.getKey(), group.getValue(), usual.strict())));
        if (skipReason != null) {
            return List.of(usual.skipped(test, skipReason));
        } else if (!verdicts.isEmpty()) {
            return verdicts;
        }
        if (checked.contains(test.side())) {
            return List.of(usual.of(test, null, List.of(), null, Duration.ZERO));
        }
        // A skipped test that has an exchange makes its endpoint "partly tested".
        return List.of(
                exchanges == 0
                        ? usual.skipped(test, NO_CALL)
                        : usual.skipped(
                                test,
                                "No call of this endpoint could be checked on this side.",
                                List.of(Texts.oneLine("> " + endpoint.method() + " " + endpoint.path())),
                                Duration.ZERO));
    }

    /** Masks the example once more, since a later exchange may have shown that one of its values is a secret. */
    private Verdict summary(Key key, Group group, boolean strict) {
        Verdict example = requireNonNull(group.smallest);
        Finding finding = secrets.mask(requireNonNull(example.finding()))
                .with(
                        "seen",
                        "in " + group.count + " of "
                                + TrafficNotices.count(Math.max(group.count, exchanges), "exchange"));
        return new Verdicts(strict, (test, symptom) -> Optional.ofNullable(key.excuse()))
                .of(
                        example.test(),
                        finding,
                        example.exchange().stream().map(secrets::mask).toList(),
                        null,
                        Duration.ZERO,
                        example.runtimes());
    }
}
