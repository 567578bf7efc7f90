package io.github.conjurecompliance.suite;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.input.Source;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Expectation;
import io.github.conjurecompliance.verifier.suite.Kind;
import io.github.conjurecompliance.verifier.suite.Lowering;
import io.github.conjurecompliance.verifier.suite.Plan;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Holds drafts against the oracle, and places each disagreement at its line of YAML. */
final class Review {
    private final Source ir;

    Review(Source ir) {
        this.ir = ir;
    }

    /** The drafts less those on an end for which the spec decides nothing. Throws if any other is unsound. */
    List<Draft> sound(List<Draft> drafts) {
        requireUniqueIds(drafts);
        Suite suite = load(drafts);
        List<Draft> kept = new ArrayList<>();
        Map<Line, String> open = new LinkedHashMap<>();
        for (Draft draft : drafts) {
            Case testCase = suite.find(draft.id()).orElseThrow();
            Plan.Skip skip = testCase.plan().skip();
            if (skip == null) {
                requireLevel(draft, testCase);
                kept.add(draft);
            } else if (skip.contradicts()) {
                throw draft.line()
                        .mistake(
                                withoutStop(skip.reason()),
                                "Mend the " + draft.side().label() + "'s case");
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

    /** A mistake is found in the compiled text, so halving the drafts finds the line that it came from. */
    private Suite load(List<Draft> drafts) {
        try {
            return Suite.load(Source.of("compiled", SuiteWriter.write("0.0.0", drafts)), ir);
        } catch (InputException e) {
            if (drafts.size() == 1) {
                String message = withoutStop(String.valueOf(e.getMessage()).replaceFirst("^compiled(:\\d+)?: ", ""));
                throw drafts.get(0).line().mistake(message, "docs/add-a-case.md explains the keys");
            } else if (drafts.size() > 1) {
                load(drafts.subList(0, drafts.size() / 2));
                load(drafts.subList(drafts.size() / 2, drafts.size()));
            }
            throw e;
        }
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
        if (testCase.level() == Level.SHOULD && testCase.plan().level() == Level.MUST && testCase.hint() == null) {
            throw draft.line()
                    .mistake(
                            "it is labelled should, and the oracle holds a "
                                    + draft.side().label() + " to it as a must",
                            "Remove the level, or say under \"hint\" why it is only a should");
        }
    }

    /** A refusal proves nothing unless the same endpoint accepts something that every implementation must. */
    private static void requireControls(List<Draft> drafts, Suite suite) {
        Set<String> controlled = new HashSet<>();
        for (Draft draft : drafts) {
            Case testCase = suite.find(draft.id()).orElseThrow();
            boolean isError = draft.side() == Side.CLIENT
                    && requireNonNull(testCase.plan().script()).expectation() instanceof Expectation.Raises;
            if (draft.kind() == Kind.POSITIVE && testCase.level() == Level.MUST && !isError) {
                controlled.add(controlKey(draft));
            }
        }
        for (Draft draft : drafts) {
            if (draft.kind() == Kind.NEGATIVE && !controlled.contains(controlKey(draft))) {
                throw draft.line()
                        .mistake(
                                "there is no control for " + controlKey(draft),
                                "Add a case there that must be accepted");
            }
        }
    }

    private static String controlKey(Draft draft) {
        boolean smile = draft.side() == Side.CLIENT && draft.line().get("smile", Side.CLIENT) != null;
        return "a " + draft.side().label() + " on " + draft.endpoint().name() + (smile ? " in Smile" : "");
    }

    private static void requireIndexes(List<Draft> drafts) {
        Set<String> called = new HashSet<>();
        for (Draft draft : drafts) {
            if (draft.side() == Side.CLIENT
                    && draft.endpoint().argument(Lowering.INDEX).isEmpty()
                    && !called.add(draft.endpoint().name())) {
                throw draft.line()
                        .mistake(
                                draft.endpoint().name() + " has no index, so a harness cannot ask for a second case",
                                "Give the endpoint an index, or the case \"only: server\"");
            }
        }
    }

    private static String withoutStop(String sentence) {
        return sentence.replaceFirst("\\.$", "");
    }
}
