package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.check.Controls;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Echo;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Holds drafts against the oracle, and places each disagreement at its line of YAML. */
final class Review {
    private Review() {}

    /** The drafts less those on an end for which the spec decides nothing. Throws if any other is unsound. */
    static List<Draft> sound(List<Draft> drafts, Suite suite) {
        requireUniqueIds(drafts);

        List<Draft> kept = new ArrayList<>();
        Map<Line, String> open = new LinkedHashMap<>();
        for (Draft draft : drafts) {
            Case testCase = suite.find(draft.id()).orElseThrow();
            Case.Skip skip = testCase.skip();
            if (skip == null) {
                requireLevel(draft, testCase);
                kept.add(draft);
            } else if (skip.contradicts()) {
                throw draft.line()
                        .mistake(
                                withoutStop(skip.reason()),
                                "Fix the " + draft.group().side().label() + "'s case");
            } else {
                open.put(draft.line(), withoutStop(skip.reason()));
            }
        }
        kept.forEach(draft -> open.remove(draft.line()));
        open.forEach((line, reason) -> {
            throw line.mistake(reason, "Remove the case, since a correct implementation could fail it");
        });
        requireControls(kept, suite);
        requireIndexes(kept);
        return kept;
    }

    private static void requireUniqueIds(List<Draft> drafts) {
        Map<String, Line> seen = new HashMap<>();
        for (Draft draft : drafts) {
            Line other = seen.put(draft.id(), draft.line());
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
                            "it is labelled should, and the oracle holds a "
                                    + draft.group().side().label() + " to it as a must",
                            "Remove the level, or say under \"hint\" why it is only a should");
        }
    }

    /** A rejection proves nothing unless the same endpoint accepts something that every implementation must. */
    private static void requireControls(List<Draft> drafts, Suite suite) {
        Set<String> controlled = new HashSet<>();
        for (Draft draft : drafts) {
            Case testCase = suite.find(draft.id()).orElseThrow();
            if (Controls.isControl(testCase) && testCase.level() == Level.MUST) {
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
                + (Controls.isSmile(testCase) ? " in Smile" : "");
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

    private static String withoutStop(String sentence) {
        return sentence.replaceFirst("\\.$", "");
    }
}
