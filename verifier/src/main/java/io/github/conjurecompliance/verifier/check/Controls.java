package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Expectation;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Script;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The valid cases that can vouch for a rejection. An implementation that accepts none of them has proved nothing. */
public final class Controls {
    private final Suite suite;
    private final Map<String, List<Case>> positives = new HashMap<>();
    private final Map<String, List<Case>> byGroup = new HashMap<>();

    public Controls(Suite suite, Side side) {
        this.suite = suite;
        for (Case testCase : suite.cases(side)) {
            if (testCase.kind() == Kind.POSITIVE) {
                positives
                        .computeIfAbsent(testCase.endpoint().qualifiedName(), unused -> new ArrayList<>())
                        .add(testCase);
            }
        }
    }

    /** In the order in which to try them. They depend on the suite alone, so a case has one verdict in any run. */
    public List<Case> of(Case rejected) {
        String endpoint = rejected.endpoint().qualifiedName();
        return byGroup.computeIfAbsent(endpoint + (isSmile(rejected) ? " in Smile" : ""), unused -> {
            List<Case> valid = positives.getOrDefault(endpoint, List.of()).stream()
                    .filter(Controls::isControl)
                    .toList();
            // One that reads no Smile proves nothing by rejecting bad Smile.
            List<Case> alike = valid.stream()
                    .filter(control -> isSmile(control) == isSmile(rejected))
                    .toList();
            // Where the suite has no valid case in the same format, one in another is the best evidence to be had.
            List<Case> controls = new ArrayList<>(alike.isEmpty() ? valid : alike);
            if (controls.stream().noneMatch(control -> control.level() == Level.MUST)) {
                suite.madeUpControl(rejected).filter(Controls::isControl).ifPresent(controls::add);
            }
            return controls;
        });
    }

    /** A client that throws on everything also throws on an error, so only a server's errors are controls. */
    public static boolean isControl(Case testCase) {
        Script script = testCase.kind() == Kind.POSITIVE && testCase.skip() == null ? testCase.script() : null;
        return script != null
                && (script.expectation() instanceof Expectation.Returns
                        || (testCase.side() == Side.SERVER && script.expectation() instanceof Expectation.Raises));
    }

    public static boolean isSmile(Case testCase) {
        return testCase.script() instanceof Script.ForClient script
                && script.response().isSmile();
    }
}
