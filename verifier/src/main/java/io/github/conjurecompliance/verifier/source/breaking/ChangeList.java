package io.github.conjurecompliance.verifier.source.breaking;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.result.ApiChange;
import io.github.conjurecompliance.verifier.result.ChangeSummary;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.SourceLine;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Turns the verdicts of a run into one entry for each change, and adds the edits that break nothing. */
final class ChangeList {
    private final RunResult result;
    private final List<CompatibilityTest> tests;
    private final Map<String, BitSet> affected;
    private final BitSet compared = new BitSet();

    /** The verdicts by the change's phrase, which is the same for both directions and for both halves of a rename. */
    private final Map<String, List<Verdict>> byChange = new LinkedHashMap<>();

    private final Set<BreakKind> kinds = EnumSet.noneOf(BreakKind.class);

    ChangeList(RunResult result, List<CompatibilityTest> tests, Map<String, BitSet> affected) {
        this.result = result;
        this.tests = tests;
        this.affected = affected;
        for (Verdict verdict : result.verdicts()) {
            CompatibilityTest test = (CompatibilityTest) verdict.test();
            compared.set(test.index());
            BreakReport shown = test.shown();
            if (shown != null) {
                byChange.computeIfAbsent(shown.description().phrase(), phrase -> new ArrayList<>())
                        .add(verdict);
                kinds.add(shown.kind());
                if (shown.reverse() != null) {
                    kinds.add(shown.kind().reverse());
                }
            }
        }
    }

    ChangeSummary summarise(Collection<Edit> edits, Predicate<TypeName> wasCompared) {
        List<ApiChange> changes = new ArrayList<>();
        Set<String> breakingTargets = new HashSet<>();
        for (List<Verdict> verdicts : byChange.values()) {
            changes.add(change(verdicts));
            Edit edit = report(verdicts.get(0)).description().edit();
            breakingTargets.addAll(edit == null ? List.of() : edit.targets());
        }
        boolean partial = result.isPartial();
        for (Edit edit : edits) {
            // In a partial run, an edit may break something that was not compared.
            if (edit.targets().isEmpty()
                    || (!partial && !breakingTargets.contains(edit.targets().get(0)))) {
                // Without a place that has the type in both versions, nothing shows that the edit is harmless.
                boolean unjudged =
                        !edit.targets().isEmpty() && edit.within() != null && !wasCompared.test(edit.within());
                changes.add(new ApiChange(
                        unjudged ? ApiChange.Effect.NOT_COMPARED : edit.effect(),
                        Status.PASSED,
                        Texts.oneLine("The " + edit.phrase() + "."),
                        edit.location(),
                        edit.nearest(),
                        List.of(),
                        List.of(),
                        null));
            }
        }
        changes.sort(Comparator.comparing(ApiChange::effect)
                .thenComparing(change -> change.location().file())
                .thenComparingInt(change -> change.location().line()));
        return new ChangeSummary(scope(), deployment(changes, partial), changes);
    }

    private ApiChange change(List<Verdict> verdicts) {
        // Under strict, a change can fail for a warning although its break is accepted.
        Verdict example = Collections.min(
                verdicts,
                Comparator.comparing((Verdict verdict) -> verdict.status() != Status.FAILED)
                        .thenComparing(ChangeList::effect)
                        .thenComparing(verdict -> verdict.exchange().isEmpty())
                        .thenComparingInt(
                                verdict -> String.join("", verdict.exchange()).length()));
        BreakReport report = report(example);
        Set<String> symptoms = new TreeSet<>();
        verdicts.forEach(verdict -> symptoms.add(report(verdict).symptom().id()));
        BitSet broken = new BitSet();
        symptoms.forEach(id -> broken.or(requireNonNull(affected.get(id))));
        broken.and(compared);
        Edit edit = report.description().edit();
        SourceLine subject = ((CompatibilityTest) example.test()).subject().location();
        return new ApiChange(
                effect(example),
                verdicts.stream().anyMatch(verdict -> verdict.status() == Status.FAILED)
                        ? Status.FAILED
                        : example.status(),
                report.sentence() + (report.note() == null ? "" : " " + report.note()),
                edit == null ? subject : edit.location(),
                edit == null ? subject : edit.nearest(),
                List.copyOf(symptoms),
                broken.stream()
                        .mapToObj(index -> tests.get(index).endpointKey())
                        .toList(),
                example);
    }

    private static BreakReport report(Verdict verdict) {
        return requireNonNull(((CompatibilityTest) verdict.test()).shown());
    }

    private static ApiChange.Effect effect(Verdict verdict) {
        BreakReport report = report(verdict);
        if (verdict.status() == Status.IGNORED) {
            return ApiChange.Effect.ACCEPTED;
        } else if (report.kind().isBackward()) {
            return report.level() == Level.MUST ? ApiChange.Effect.BREAKING : ApiChange.Effect.UNSTABLE;
        }
        return report.kind() == BreakKind.NEW_CLIENT ? ApiChange.Effect.SERVERS_FIRST : ApiChange.Effect.READERS_FIRST;
    }

    private String scope() {
        List<CompatibilityTest.ComparedItem> subjects =
                compared.stream().mapToObj(index -> tests.get(index).subject()).toList();
        int endpoints = (int)
                subjects.stream().filter(subject -> subject.route() != null).count();
        boolean errors = subjects.stream().anyMatch(subject -> subject.name().equals(CompatibilityTest.ERRORS));
        int types = subjects.size() - endpoints - (errors ? 1 : 0);
        StringJoiner scope = new StringJoiner(" and ").setEmptyValue("nothing");
        if (endpoints > 0) {
            scope.add(Texts.count(endpoints, "endpoint"));
        }
        if (types > 0) {
            scope.add(Texts.count(types, "stored type"));
        }
        return (errors ? scope.add("the errors") : scope).toString();
    }

    /** One order for all the changes together, including the accepted ones. */
    private List<String> deployment(List<ApiChange> changes, boolean partial) {
        List<String> advice = new ArrayList<>();
        boolean unaccepted = changes.stream().anyMatch(change -> change.effect() == ApiChange.Effect.BREAKING);
        if (kinds.contains(BreakKind.OLD_CLIENT) && kinds.contains(BreakKind.NEW_CLIENT)) {
            advice.add("No order is safe: new servers break old clients, and old servers break new clients.");
            advice.add(
                    unaccepted
                            ? "Use two releases: first add the new form and deprecate the old one, and remove it when no client needs it."
                            : "Once no client depends on what was removed or changed, deploy the servers and then the clients.");
        } else if (kinds.contains(BreakKind.OLD_CLIENT)) {
            advice.add("Upgrade every client before you deploy the servers.");
        } else if (kinds.contains(BreakKind.NEW_CLIENT)) {
            advice.add("Deploy the servers first, and then the clients.");
        }
        if (kinds.contains(BreakKind.OLD_DATA)) {
            advice.add("Migrate the stored data before new code reads it.");
        }
        if (kinds.contains(BreakKind.OLD_READER)) {
            advice.add("Upgrade all code that reads the stored types before new code writes them.");
        }
        if (advice.isEmpty()) {
            advice.add(
                    partial
                            ? "Any order of deployment is safe for what was compared."
                            : "Any order of deployment is safe.");
        }
        if (partial) {
            advice.add("The endpoints that were not compared may need another order.");
        }
        return advice;
    }
}
