package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.ChangeSummary;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.SourceLine;
import io.github.conjurecompliance.verifier.result.TestList;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.TestSet;
import io.github.conjurecompliance.verifier.run.TestSource;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.secret.SecretValues;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two versions of an API. It has one test for each endpoint, and one for each type that no endpoint reaches. */
public final class Breaking implements TestSource {
    private final ApiVersion before;
    private final ApiVersion after;
    private final ClientServerPair oldClient;
    private final ClientServerPair newClient;
    private final EditLog edits;
    private final List<CompatibilityTest> tests = new ArrayList<>();
    private final Map<BreakKind, Map<Change, BreakReport.Description>> descriptions = new EnumMap<>(BreakKind.class);

    /** The indexes of the tests that each symptom shows in. A run may have no verdict for some of these. */
    private final Map<String, BitSet> affected = new HashMap<>();

    private Breaking(ApiVersion before, ApiVersion after) {
        this.before = before;
        this.after = after;
        this.oldClient = new ClientServerPair(before, after);
        this.newClient = new ClientServerPair(after, before);
        this.edits = new EditLog(before, after);
        TypeDiff types = new TypeDiff(before, after, edits);
        new EndpointDiff(before, after, edits, types).compareAll(oldClient);
        types.compareAll(oldClient);
        addEndpoints();
        addErrorsWithoutEndpoints();
        addStoredTypes(types);
    }

    /** Compares two IR files. */
    public static TestSet tests(Source oldIr, Source newIr) {
        return tests(name(List.of(oldIr.name()), List.of(newIr.name())), List.of(oldIr), List.of(newIr));
    }

    /**
     * Compares two versions that may each have several modules. Throws {@link InputException} if a file is no IR, or if
     * the versions have nothing to compare.
     */
    public static TestSet tests(String name, List<Source> oldFiles, List<Source> newFiles) {
        Breaking breaking = new Breaking(ApiVersion.read(oldFiles, true), ApiVersion.read(newFiles, false));
        if (breaking.tests.stream().allMatch(test -> test.subject().isNew())) {
            throw new InputException(
                    oldFiles.get(0).name(),
                    0,
                    "the old version has no endpoint, and the new version has none of its types, so there is nothing to compare",
                    "Give two versions of the same API");
        }
        TestList.Origin origin = new TestList.Origin(
                name,
                null,
                () -> Stream.concat(oldFiles.stream(), newFiles.stream())
                        .map(file -> CaseIds.hash(file.content()))
                        .collect(Collectors.joining()),
                List.of(),
                false,
                false,
                List.of(),
                breaking.after.ir());
        return new TestSet(origin, new SecretValues(), List.of(breaking));
    }

    /** A short name for a comparison, such as {@code v2.json against v1.json}. It has only the folders that tell the two apart. */
    public static String name(List<String> oldFiles, List<String> newFiles) {
        for (int parts = 1; ; parts++) {
            String old = lastParts(oldFiles, parts);
            String now = lastParts(newFiles, parts);
            if (!old.equals(now) || oldFiles.equals(newFiles) || parts == 5) {
                return now + " against " + old;
            }
        }
    }

    private static String lastParts(List<String> files, int count) {
        List<String> parts = List.of(files.get(0).split("[/\\\\]", -1));
        return String.join("/", parts.subList(Math.max(0, parts.size() - count), parts.size()))
                + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "");
    }

    @Override
    public List<? extends ComplianceTest> tests() {
        return List.copyOf(tests);
    }

    @Override
    public synchronized ChangeSummary changes(RunResult result) {
        return new ChangeList(result, tests, affected).summarise(edits.all(), before::wasCompared);
    }

    private void addEndpoints() {
        Map<String, Endpoint> oldEndpoints = new LinkedHashMap<>();
        before.ir().endpoints().forEach(endpoint -> oldEndpoints.put(before.name(endpoint), endpoint));
        // A new endpoint is tested under the name of the old endpoint at its route.
        Map<String, List<Endpoint>> newEndpoints = new LinkedHashMap<>();
        oldEndpoints.keySet().forEach(name -> newEndpoints.put(name, new ArrayList<>(1)));
        for (Endpoint endpoint : after.ir().endpoints()) {
            Endpoint match = newClient.match(endpoint);
            newEndpoints
                    .computeIfAbsent(
                            match == null ? after.name(endpoint) : before.name(match), unused -> new ArrayList<>(1))
                    .add(endpoint);
        }
        newEndpoints.forEach((name, now) -> {
            Endpoint old = oldEndpoints.get(name);
            Endpoint endpoint = old == null ? now.get(0) : old;
            SourceLine location = now.isEmpty()
                    ? before.declarations().of(Declarations.key(endpoint)).location()
                    : after.declarations().of(Declarations.key(now.get(0))).location();
            add(new CompatibilityTest.ComparedItem(
                    name,
                    endpoint,
                    ClientServerPair.route(endpoint),
                    old == null,
                    location,
                    () -> reports(
                            BreakKind.OLD_CLIENT,
                            old == null ? List.of() : forOldClients(old),
                            now.stream()
                                    .flatMap(called -> newClient.of(called).stream())
                                    .toList())));
        });
    }

    private List<DetectedBreak> forOldClients(Endpoint old) {
        List<DetectedBreak> found = oldClient.of(old);
        return before.declarations().of(Declarations.key(old)).incubating()
                ? found.stream()
                        .map(each -> each.with(Change.Stability.INCUBATING))
                        .toList()
                : found;
    }

    /** Errors are compared as responses of the endpoints. A library of errors has none, so any request stands in. */
    private void addErrorsWithoutEndpoints() {
        if (before.ir().endpoints().isEmpty() && !before.ir().errors().isEmpty()) {
            TypeName first = before.ir().errors().get(0).name();
            Endpoint any = placeholder(first);
            add(new CompatibilityTest.ComparedItem(
                    CompatibilityTest.ERRORS,
                    any,
                    null,
                    false,
                    before.declarations().of(first.toString()).location(),
                    () -> reports(BreakKind.OLD_CLIENT, oldClient.ofErrors(any), newClient.ofErrors(any))));
        }
    }

    private void addStoredTypes(TypeDiff types) {
        StoredDataComparison oldData = new StoredDataComparison(before, after);
        StoredDataComparison newData = new StoredDataComparison(after, before);
        for (Type.Named type : StoredDataComparison.unreachedTypes(before.ir())) {
            TypeName now = types.counterpart(type.name());
            String name = before.name(type.name());
            if (now != null) {
                add(new CompatibilityTest.ComparedItem(
                        name,
                        placeholder(type.name()),
                        null,
                        false,
                        after.declarations().of(now.toString()).location(),
                        () -> reports(
                                BreakKind.OLD_DATA,
                                oldData.of(name, type.name(), now),
                                newData.of(name, now, type.name()))));
            }
        }
    }

    /** Every test has to name an endpoint, even if it tests a type. */
    private static Endpoint placeholder(TypeName type) {
        return new Endpoint(type, "any", "GET", "/", null, List.of(), null, List.of(), 0);
    }

    private void add(CompatibilityTest.ComparedItem subject) {
        tests.add(CompatibilityTest.of(tests.size(), this, subject));
    }

    /** The comparisons cache their work and are not thread-safe. */
    synchronized List<BreakReport> breaks(CompatibilityTest test) {
        List<BreakReport> breaks = test.subject().breaks().get();
        breaks.forEach(each -> affected.computeIfAbsent(each.symptom().id(), id -> new BitSet())
                .set(test.index()));
        return breaks;
    }

    /** A change that breaks both directions is one break, because no order of deployment avoids it. */
    private List<BreakReport> reports(BreakKind kind, List<DetectedBreak> backward, List<DetectedBreak> forward) {
        Map<Change, DetectedBreak> onlyForward = byChange(forward);
        List<BreakReport> reports = new ArrayList<>();
        byChange(backward).forEach((change, found) -> reports.add(report(kind, found, onlyForward.remove(change))));
        onlyForward.values().forEach(found -> reports.add(report(kind.reverse(), found, null)));
        return reports;
    }

    private BreakReport report(BreakKind kind, DetectedBreak found, @Nullable DetectedBreak reverse) {
        BreakReport.Description description = descriptions
                .computeIfAbsent(kind, unused -> new HashMap<>())
                .computeIfAbsent(
                        found.change(), change -> BreakReport.Description.of(kind, change, edits.causeOf(change)));
        return new BreakReport(kind, description, found, reverse);
    }

    /** Sorted by name, so that a test gives the same result alone as in a whole run. */
    private static Map<Change, DetectedBreak> byChange(List<DetectedBreak> found) {
        Map<Change, DetectedBreak> byChange =
                new TreeMap<>(Comparator.comparing(Change::subject).thenComparing(Change::phrase));
        // One change can remove a deprecated value in one place and a stable value in another.
        found.forEach(each -> byChange.merge(
                each.change(),
                each,
                (first, second) ->
                        second.change().stability().compareTo(first.change().stability()) < 0 ? second : first));
        return byChange;
    }
}
