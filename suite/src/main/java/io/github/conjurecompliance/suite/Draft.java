package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.suite.CaseDefinition;
import io.github.conjurecompliance.verifier.suite.CaseGroup;
import io.github.conjurecompliance.verifier.suite.Label;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The client's or the server's case for a {@link CaseEntry}. Its call is built once its index is known. */
record Draft(
        CaseEntry line,
        CaseGroup group,
        Label label,
        @Nullable String text,
        IntFunction<CaseCall> call) {
    String id() {
        return group.idPrefix() + label.name();
    }

    Kind kind() {
        return line.kind(group.side());
    }

    /** Puts drafts in the order of the published file, and numbers the cases of each endpoint that clients call. */
    static Suite suite(Suite.Header header, Ir ir, Source irSource, List<Draft> drafts) {
        List<Draft> ordered = drafts.stream()
                .sorted(Comparator.<Draft, Side>comparing(draft -> draft.group.side())
                        .thenComparing(draft ->
                                SuiteReader.sections(draft.group.side()).indexOf(draft.group.section()))
                        .thenComparing(draft -> draft.group.endpointKey())
                        .thenComparing(Draft::kind))
                .toList();
        Map<String, Integer> counts = new HashMap<>();
        List<CaseDefinition> cases = new ArrayList<>();
        for (Draft draft : ordered) {
            // A server does not use the index.
            int index = draft.group.side() == Side.SERVER
                    ? 0
                    : counts.merge(draft.group.endpointKey(), 1, Integer::sum) - 1;
            CaseEntry line = draft.line;
            try {
                cases.add(new CaseDefinition(
                        draft.group,
                        draft.kind(),
                        draft.label,
                        draft.call.apply(index),
                        draft.text,
                        line.file(),
                        line.number()));
            } catch (InputException e) {
                throw e.at(line.file(), line.number());
            }
        }
        return new Suite(header, ir, irSource, cases, SuiteWriter::write).checked();
    }
}
