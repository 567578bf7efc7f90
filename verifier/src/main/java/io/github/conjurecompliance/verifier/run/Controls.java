package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Expectation;
import io.github.conjurecompliance.verifier.suite.Kind;
import io.github.conjurecompliance.verifier.suite.Script;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds out whether an implementation accepts anything valid on an endpoint, without which its refusals prove nothing.
 * Every valid case is tried if need be, so a case gets the same verdict alone as in a whole run.
 */
final class Controls {

    private final Suite suite;
    private final Predicate<Case> attempt;
    private final Map<String, List<Case>> positives = new HashMap<>();
    private final Set<String> accepted = new HashSet<>();
    private final Set<String> tried = new HashSet<>();

    Controls(Suite suite, Side side, Predicate<Case> attempt) {
        this.suite = suite;
        this.attempt = attempt;
        for (Case testCase : suite.cases()) {
            if (testCase.side() == side && testCase.kind() == Kind.POSITIVE) {
                positives
                        .computeIfAbsent(testCase.endpoint().qualifiedName(), unused -> new ArrayList<>())
                        .add(testCase);
            }
        }
    }

    /** Notes how a case went in its own right. */
    void note(Case testCase, boolean wasAccepted) {
        if (isControl(testCase)) {
            tried.add(testCase.id());
            if (wasAccepted) {
                accepted.add(testCase.controlGroup());
            }
        }
    }

    boolean hold(Case refused) {
        String key = refused.controlGroup();
        if (accepted.contains(key)) {
            return true;
        }
        List<Case> candidates = positives.getOrDefault(refused.endpoint().qualifiedName(), List.of()).stream()
                .filter(Controls::isControl)
                .toList();
        List<Case> alike = candidates.stream()
                .filter(candidate -> candidate.controlGroup().equals(key))
                .toList();
        // Where the suite has no valid case in the same format, one in another is the best evidence to be had.
        List<Case> controls = new ArrayList<>(alike.isEmpty() ? candidates : alike);
        if (controls.stream().noneMatch(control -> control.level() == Level.MUST)) {
            suite.madeUpControl(refused).filter(Controls::isControl).ifPresent(controls::add);
        }
        for (Case control : controls) {
            if (!accepted.contains(control.controlGroup()) && !tried.contains(control.id())) {
                note(control, attempt.test(control));
            }
            if (accepted.contains(control.controlGroup())) {
                return true;
            }
        }
        return false;
    }

    /** A client that throws on everything also throws on an error, so only a server's errors are controls. */
    private static boolean isControl(Case testCase) {
        Script script = testCase.plan().script();
        if (testCase.kind() != Kind.POSITIVE || testCase.plan().skip() != null || script == null) {
            return false;
        }
        return script.expectation() instanceof Expectation.Returns
                || (testCase.side() == Side.SERVER && script.expectation() instanceof Expectation.Raises);
    }
}
