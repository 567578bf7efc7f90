package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.run.Caller;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.ir.Endpoint;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What is wrong with the answers to calls that are not a test's own, such as controls and set-up calls. One bug is one line: each
 * is reported once, by a test of the endpoint that has it. Only if no such test is still to come is it charged to the test under way.
 */
final class OtherFindings {
    /** The name of the test that reports it, the call, and its attempt with the finding. */
    record Entry(String reporter, Call call, Attempt attempt) {}

    private final Set<List<String>> reportersToCome = new HashSet<>();
    private final Set<List<String>> reported = new HashSet<>();
    private final Map<List<String>, Entry> pending = new LinkedHashMap<>();

    OtherFindings(List<ComplianceTest> selected) {
        selected.stream()
                .filter(ComplianceTest::runsLast)
                .forEach(test -> reportersToCome.add(List.of(test.endpoint().qualifiedName(), test.name())));
    }

    void note(String reporter, Call call, Finding finding) {
        List<String> key = key(call, finding);
        if (!reported.contains(key)) {
            pending.putIfAbsent(key, new Entry(reporter, call, call.attempt.with(finding)));
        }
    }

    /** Whether a finding says something about the endpoint, whichever test the call belongs to. */
    static boolean isBugOfEndpoint(Call call, SendOptions how, Finding finding) {
        if (!call.step.canBeControl()) {
            return false;
        } else if (call.hasCrashed()) {
            // A scenario judges its own crashes, and a probe or a search comes only after another call has failed.
            return call.step.purpose() != Step.Purpose.PROBE
                    && how.adjustments() == null
                    && how.caller() == Caller.USER
                    && how.purpose() != SendOptions.Purpose.SCENARIO
                    && how.purpose() != SendOptions.Purpose.TO_BE_REFUSED;
        }
        // A request with an altered id may have reached another endpoint, and one that is to be refused may get a bare
        // status.
        return how.purpose() != SendOptions.Purpose.TO_BE_REFUSED
                || (!finding.symptom().equals(SimpleSymptom.REJECTS_VALID_MESSAGE.symptom())
                        && call.instances.entrySet().stream()
                                .allMatch(id -> id.getValue().id.equals(call.values.get(id.getKey()))));
    }

    /** Notes that a test has reported this about its own call. */
    void reported(Call call, Finding finding) {
        reported.add(key(call, finding));
        pending.remove(key(call, finding));
    }

    /** The entries that this test of the endpoint reports. */
    List<Entry> takeFor(Endpoint endpoint, String reporter) {
        reportersToCome.remove(List.of(endpoint.qualifiedName(), reporter));
        return take(
                entry -> entry.reporter().equals(reporter)
                        && entry.call().endpoint().equals(endpoint),
                Integer.MAX_VALUE);
    }

    /** The entries that no test to come would report. */
    List<Entry> takeUnclaimed(int most) {
        return take(
                entry -> !reportersToCome.contains(
                        List.of(entry.call().endpoint().qualifiedName(), entry.reporter())),
                most);
    }

    private List<Entry> take(Predicate<Entry> wanted, int most) {
        List<Entry> taken = pending.values().stream()
                .filter(wanted)
                .sorted(Comparator.comparing(
                        entry -> requireNonNull(entry.attempt().finding()).level()))
                .limit(most)
                .toList();
        taken.forEach(
                entry -> reported(entry.call(), requireNonNull(entry.attempt().finding())));
        return taken;
    }

    /** Whether the symptom of the call is known only after a search for its cause. */
    static boolean needsCause(Call call) {
        Finding finding = call.attempt.finding();
        return call.hasCrashed()
                || (finding != null && finding.symptom().equals(SimpleSymptom.REJECTS_VALID_MESSAGE.symptom()));
    }

    /** Findings whose cause is not yet known count as one. */
    private static List<String> key(Call call, Finding finding) {
        return List.of(
                call.endpoint().qualifiedName(),
                needsCause(call) && finding.rule() != null
                        ? "cause"
                        : finding.symptom().id());
    }
}
