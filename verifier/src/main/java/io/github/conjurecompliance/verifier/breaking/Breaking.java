package io.github.conjurecompliance.verifier.breaking;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.CaseCall;
import io.github.conjurecompliance.verifier.model.CaseDefinition;
import io.github.conjurecompliance.verifier.model.CaseGroup;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Label;
import io.github.conjurecompliance.verifier.model.Section;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Versions;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Makes the suite that compares two versions of an API. It has one case for each endpoint of either. */
public final class Breaking implements Versions {
    private final Direction oldClient;
    private final Direction newClient;

    /** By the name of a case's endpoint, the new endpoints that the case is about. */
    private final Map<String, List<Endpoint>> newEndpoints = new HashMap<>();

    private final Map<String, Endpoint> oldEndpoints = new HashMap<>();

    private Breaking(Version before, Version after) {
        this.oldClient = new Direction(before, after);
        this.newClient = new Direction(after, before);
    }

    /** Throws {@link InputException} if a file is no IR, or the old one has no endpoint. */
    public static Suite suite(Source oldIr, Source newIr) {
        Version before = new Version(Documents.read(oldIr, Ir::read), true);
        Version after = new Version(Documents.read(newIr, Ir::read), false);
        if (before.ir().endpoints().isEmpty()) {
            throw new InputException(
                    oldIr.name(),
                    0,
                    "the old IR has no endpoint, so there is nothing to compare",
                    "Give the IR that has the services");
        }
        Breaking breaking = new Breaking(before, after);
        Map<String, CaseDefinition> cases = new LinkedHashMap<>();
        for (Endpoint endpoint : before.ir().endpoints()) {
            breaking.oldEndpoints.put(before.name(endpoint), endpoint);
            cases.put(before.name(endpoint), definition(before.name(endpoint), endpoint, oldIr));
        }
        for (Endpoint endpoint : after.ir().endpoints()) {
            Endpoint match = breaking.newClient.match(endpoint);
            String name = match == null ? after.name(endpoint) : before.name(match);
            breaking.newEndpoints
                    .computeIfAbsent(name, unused -> new ArrayList<>(1))
                    .add(endpoint);
            cases.putIfAbsent(name, definition(name, endpoint, newIr));
        }
        return Suite.comparing(oldIr, after.ir(), newIr, List.copyOf(cases.values()), breaking);
    }

    /** A change that breaks both directions is one break, since no order of a rollout avoids it. */
    @Override
    public synchronized List<Break> breaks(Case testCase) {
        Map<Change, Found> forOld = byChange(oldClient, Stream.ofNullable(oldEndpoints.get(testCase.endpointKey())));
        Map<Change, Found> forNew =
                byChange(newClient, newEndpoints.getOrDefault(testCase.endpointKey(), List.of()).stream());
        List<Break> breaks = new ArrayList<>();
        forOld.forEach((change, found) -> breaks.add(new ShownBreak(testCase, true, found, forNew.remove(change))));
        forNew.values().forEach(found -> breaks.add(new ShownBreak(testCase, false, found, null)));
        return breaks;
    }

    private static Map<Change, Found> byChange(Direction direction, Stream<Endpoint> called) {
        // By name, so that an endpoint reads the same alone as in a whole run.
        Map<Change, Found> found =
                new TreeMap<>(Comparator.comparing(Change::subject).thenComparing(Change::phrase));
        called.forEach(endpoint -> direction.of(endpoint).forEach(each -> found.putIfAbsent(each.change(), each)));
        return found;
    }

    private static CaseDefinition definition(String name, Endpoint endpoint, Source file) {
        return new CaseDefinition(
                new CaseGroup(Side.SERVER, Section.BREAKING, name, endpoint),
                Kind.POSITIVE,
                new Label(NAME, Direction.route(endpoint) + " is compatible", null, null, null, Set.of(), null),
                new CaseCall(Map.of(), null, null, null),
                null,
                file.name(),
                endpoint.line());
    }
}
