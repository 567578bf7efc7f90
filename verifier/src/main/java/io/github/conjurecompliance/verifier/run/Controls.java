package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Expectation;
import io.github.conjurecompliance.verifier.suite.Kind;
import io.github.conjurecompliance.verifier.suite.Script;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds out whether an implementation accepts anything valid on an endpoint, without which its refusals prove nothing.
 * Every valid case is tried if need be, so a case gets the same verdict alone as in a whole run.
 */
final class Controls {
    enum Trial {
        ACCEPTED,
        NOT_ACCEPTED,
        TIMED_OUT
    }

    private final Suite suite;
    private final Function<Case, Trial> attempt;
    private final Map<String, List<Case>> positives = new HashMap<>();
    private final Set<String> accepted = new HashSet<>();
    private final Set<String> tried = new HashSet<>();

    Controls(Suite suite, Side side, Function<Case, Trial> attempt) {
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
    void note(Case testCase, Trial trial) {
        if (isControl(testCase)) {
            tried.add(testCase.id());
            if (trial == Trial.ACCEPTED) {
                accepted.add(key(testCase));
            }
        }
    }

    boolean hold(Case refused) {
        String key = key(refused);
        if (accepted.contains(key)) {
            return true;
        }
        List<Case> candidates = positives.getOrDefault(refused.endpoint().qualifiedName(), List.of()).stream()
                .filter(Controls::isControl)
                .toList();
        if (candidates.stream().anyMatch(candidate -> key(candidate).equals(key))) {
            candidates = candidates.stream()
                    .filter(candidate -> key(candidate).equals(key))
                    .toList();
        } else if (candidates.isEmpty()) {
            candidates = suite.madeUpControl(refused).filter(Controls::isControl).stream()
                    .toList();
        }
        for (Case candidate : candidates) {
            Trial trial = accepted.contains(key(candidate))
                    ? Trial.ACCEPTED
                    : tried.contains(candidate.id()) ? Trial.NOT_ACCEPTED : attempt.apply(candidate);
            note(candidate, trial);
            if (trial != Trial.NOT_ACCEPTED) {
                return trial == Trial.ACCEPTED;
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

    /** A client that can read no Smile at all proves nothing by refusing bad Smile. */
    private static String key(Case testCase) {
        boolean smile = testCase.plan().script() instanceof Script.ForClient script
                && script.response().isSmile();
        return testCase.endpoint().qualifiedName() + (smile ? " in Smile" : "");
    }
}
