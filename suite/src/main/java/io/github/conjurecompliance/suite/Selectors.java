package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The cases that a row of coverage.yml or known-bugs.yml names. */
final class Selectors {
    private static final String TOPIC = "topic:";

    private Selectors() {}

    /** Empty only for a row that gives its reason under {@code none}. */
    static Set<Case> select(Suite suite, Node row) {
        List<Node> selectors = Shape.items(row, "cases");
        if (selectors.isEmpty() == (Shape.optionalText(row, "none") == null)) {
            throw Shape.mistake(row, "the row needs either \"cases\" or \"none\"", "Give one of the two");
        }
        Set<Case> cases = new LinkedHashSet<>();
        for (Node selector : selectors) {
            String text = Shape.scalar(selector, "a selector");
            Predicate<String> glob = CaseIds.glob(text);
            List<Case> matched = suite.cases().stream()
                    .filter(testCase ->
                            text.startsWith(TOPIC) ? text.equals(TOPIC + testCase.topic()) : glob.test(testCase.id()))
                    .toList();
            if (matched.isEmpty()) {
                throw Shape.mistake(selector, text + " matches no case", "Fix it, or add the case");
            }
            cases.addAll(matched);
        }
        return cases;
    }
}
