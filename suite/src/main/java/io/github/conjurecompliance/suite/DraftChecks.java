package io.github.conjurecompliance.suite;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks the drafts against the oracle, and reports each disagreement at its line of YAML. */
final class DraftChecks {
    private DraftChecks() {}

    /** Drops the drafts for a side on which the spec decides nothing. Throws if any other draft is wrong. */
    static List<Draft> check(List<Draft> drafts, Suite suite) {
        requireUniqueIds(drafts);

        List<Draft> kept = new ArrayList<>();
        Map<CaseEntry, String> undecided = new LinkedHashMap<>();
        for (Draft draft : drafts) {
            Case testCase = suite.find(draft.id()).orElseThrow();
            String skip = testCase.skipReason();
            if (skip == null) {
                requireLevel(draft, testCase);
                kept.add(draft);
            } else if (testCase.contradictsTheSpec()) {
                throw draft.line()
                        .mistake(
                                withoutFullStop(skip),
                                "Fix the " + draft.group().side().label() + "'s case");
            } else {
                undecided.put(draft.line(), withoutFullStop(skip));
            }
        }
        kept.forEach(draft -> undecided.remove(draft.line()));
        undecided.forEach((line, reason) -> {
            throw line.mistake(reason, "Remove the case, since a correct implementation could fail it");
        });
        requireControls(kept, suite);
        requireIndexes(kept);
        return kept;
    }

    private static void requireUniqueIds(List<Draft> drafts) {
        Map<String, CaseEntry> seen = new HashMap<>();
        for (Draft draft : drafts) {
            CaseEntry other = seen.put(draft.id(), draft.line());
            if (other != null) {
                throw draft.line()
                        .mistake(
                                other.file() + ":" + other.number() + " has the id " + draft.id() + " too",
                                "Rename the new case");
            }
        }
    }

    private static void requireLevel(Draft draft, Case testCase) {
        if (testCase.level() == Level.SHOULD && testCase.specLevel() == Level.MUST && testCase.hint() == null) {
            throw draft.line()
                    .mistake(
                            "it is labelled should, and the spec makes it a must for a "
                                    + draft.group().side().label(),
                            "Remove the level, or say under \"hint\" why it is only a should");
        }
    }

    /** A rejection proves nothing unless the same endpoint accepts something that every implementation must. */
    private static void requireControls(List<Draft> drafts, Suite suite) {
        Set<String> controlled = new HashSet<>();
        for (Draft draft : drafts) {
            Case testCase = suite.find(draft.id()).orElseThrow();
            if (testCase.validStep().isPresent() && testCase.level() == Level.MUST) {
                controlled.add(controlKey(testCase));
            }
        }
        for (Draft draft : drafts) {
            String key = controlKey(suite.find(draft.id()).orElseThrow());
            if (draft.kind() == Kind.NEGATIVE && !controlled.contains(key)) {
                throw draft.line().mistake("there is no control for " + key, "Add a case there that must be accepted");
            }
        }
    }

    private static String controlKey(Case testCase) {
        return "a " + testCase.side().label() + " on " + testCase.endpointKey()
                + (testCase.side() == Side.CLIENT
                                && requireNonNull(testCase.step()).expected().needsSmile()
                        ? " in Smile"
                        : "");
    }

    private static void requireIndexes(List<Draft> drafts) {
        Set<String> called = new HashSet<>();
        for (Draft draft : drafts) {
            if (draft.group().side() == Side.CLIENT
                    && draft.group().endpoint().argument(Echo.INDEX).isEmpty()
                    && !called.add(draft.group().endpoint().name())) {
                throw draft.line()
                        .mistake(
                                draft.group().endpoint().name()
                                        + " has no index, so a harness cannot ask for a second case",
                                "Give the endpoint an index, or the case \"only: server\"");
            }
        }
    }

    private static String withoutFullStop(String sentence) {
        return sentence.replaceFirst("\\.$", "");
    }
}
