package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes docs/spec-coverage.md from coverage.yml. */
final class SpecCoverage {
    private final Suite suite;

    SpecCoverage(Suite suite) {
        this.suite = suite;
    }

    String page(Node table) {
        StringBuilder clauses = new StringBuilder();
        for (Node.Member clause : Shape.asMembers(table, "the file")) {
            for (Node row : Shape.asItems(clause.value(), clause.key())) {
                clauses.append(clauseRow(clause.key(), row));
            }
        }
        Map<String, List<Case>> byTopic = new TreeMap<>();
        for (Case testCase : suite.cases()) {
            if (table.get(testCase.clause()) == null) {
                throw new InputException(
                        testCase.id() + " cites the clause " + testCase.clause() + ", which is not in this file",
                        "Fix the case's clause");
            }
            byTopic.computeIfAbsent(testCase.topic(), unused -> new ArrayList<>())
                    .add(testCase);
        }
        StringBuilder topics = new StringBuilder();
        byTopic.forEach((topic, cases) -> topics.append(row(
                "`" + topic + "`",
                counts(cases),
                Long.toString(cases.stream()
                        .filter(testCase -> testCase.level() == Level.SHOULD)
                        .count()))));
        return String.format(
                Locale.ROOT,
                """
                # Spec coverage

                <!-- Generated from suite/coverage.yml. See architecture.md. -->

                Suite %s has %d cases for clients and %d for servers.

                ## By topic

                | topic | client | server | of these, `should` |
                |---|--:|--:|--:|
                %s
                ## By clause

                Each row is a normative sentence of sections 2 to 7 of the wire spec, reworded; the mapping is model-labelled.
                A case can serve several rows. The last column has topics, and globs that `--only` takes.
                [The rulings](wire-rulings.md) say what applies where the spec is unclear.

                | clause | rule | client | server | cases |
                |---|---|--:|--:|---|
                %s""",
                suite.version(),
                suite.cases(Side.CLIENT).size(),
                suite.cases(Side.SERVER).size(),
                topics,
                clauses);
    }

    private String clauseRow(String clause, Node row) {
        Shape.onlyKeys(row, "the row", List.of("says", "cases", "none"));
        Set<Case> cases = Selectors.select(suite, row);
        String which = cases.isEmpty()
                ? "None. " + Shape.text(row, "none")
                : Shape.items(row, "cases").stream()
                        .map(selector -> ("`" + selector.text() + "`").replace("`topic:", "topic `"))
                        .collect(Collectors.joining(", "));
        return row(clause, Shape.text(row, "says"), counts(cases), which);
    }

    private static String counts(Collection<Case> cases) {
        long clients = cases.stream()
                .filter(testCase -> testCase.side() == Side.CLIENT)
                .count();
        return clients + " | " + (cases.size() - clients);
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
