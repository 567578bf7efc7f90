package io.github.conjurecompliance.verifier.ignore;

import static io.github.conjurecompliance.verifier.ignore.IgnoreFileReader.shown;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.ignore.IgnoreFile.By;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Group;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Place;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Selector;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Unknown;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries of an ignore list that excuse nothing or too much. It skips the entries of a side that was not
 * tested.
 */
final class IgnoreAudit {
    enum Defect {
        UNKNOWN_KEY,
        UNKNOWN_SYMPTOM,
        NAMES_NOTHING,
        ALL_PASS,
        /** A rule for an application names no endpoint, and this run cannot tell which ones it needs. */
        TOO_WIDE,
        /** The same, but the update can add them. */
        TO_BE_NARROWED
    }

    /** {@code node} is the value to take out of the file, or to narrow. */
    record Problem(Defect defect, Node node, int line, String text) {}

    private final IgnoreFile ignoreFile;
    private final RunResult result;
    private final RunIndex index;
    private final boolean partialRun;
    private final List<Problem> problems = new ArrayList<>();

    private IgnoreAudit(IgnoreFile ignoreFile, RunResult result) {
        this.ignoreFile = ignoreFile;
        this.result = result;
        this.index = new RunIndex(result);
        this.partialRun = result.isPartial();
    }

    /** In the order of the file. */
    static List<Problem> of(IgnoreFile whole, RunResult result) {
        IgnoreFile ignoreFile = whole.forRun(result);
        if (ignoreFile.root().members().isEmpty()) {
            return List.of();
        }
        IgnoreAudit audit = new IgnoreAudit(ignoreFile, result);
        ignoreFile.unknowns().forEach(audit::unknown);
        ignoreFile.groups().forEach(audit::group);
        ignoreFile.selectors().forEach(audit::selector);
        ignoreFile.selectors().forEach(audit::checkEndpoints);
        if (result.tests().origin().partial()) {
            // The cases that an entry is for may be among those that the suite leaves out.
            audit.problems.removeIf(
                    problem -> problem.defect() == Defect.NAMES_NOTHING || problem.defect() == Defect.ALL_PASS);
        }
        audit.problems.sort(Comparator.comparingInt(Problem::line));
        return audit.problems;
    }

    private boolean concerns(@Nullable Side side) {
        return side == null || result.sides().contains(side);
    }

    private void unknown(Unknown unknown) {
        if (!concerns(unknown.side())) {
            return;
        }
        String key = unknown.member().key();
        boolean misplaced =
                unknown.side() == null && IgnoreFileReader.sections(Side.SERVER).contains(key);
        String fix;
        if (misplaced) {
            fix = "Move it under \"client\" or \"server\".";
        } else if (key.equals(IgnoreFileReader.RULES)) {
            fix = "Move it to the top level.";
        } else {
            fix = corrections().ofKey(key, unknown.known());
        }
        problems.add(new Problem(
                Defect.UNKNOWN_KEY,
                unknown.member().value(),
                unknown.member().line(),
                "the section " + shown(key) + " is unknown, so nothing in it counts. " + fix));
    }

    private void group(Group group) {
        Place place = group.place();
        if (!concerns(place.side())) {
            return;
        }
        Set<String> texts = index.texts(place);
        if (texts.isEmpty()) {
            problems.add(new Problem(
                    Defect.NAMES_NOTHING,
                    group.member().value(),
                    group.member().line(),
                    "the suite has no endpoint " + shown(place.endpoint()) + " in "
                            + place.side().label() + "/" + place.section() + ". "
                            + corrections().ofEndpoint(place)));
            return;
        }
        for (Node text : group.texts()) {
            if (!texts.contains(text.text())) {
                String quoted = JsonText.quote(text.text());
                namesNothing(
                        text,
                        shown(place.endpoint()) + " has no case " + shown(text.text()) + ". "
                                + (texts.contains(quoted)
                                        ? "The double quotes are part of the case's text, so write "
                                                + Texts.cut(Texts.oneLine(JsonText.quote(quoted)), 120) + "."
                                        : corrections().ofText(text.text(), texts)));
            }
        }
    }

    private void selector(Selector selector) {
        if (!concerns(selector.side())) {
            return;
        }
        String what = "the " + selector.by().label() + " " + shown(selector.text());
        if (selector.by() == By.SYMPTOM) {
            symptom(selector, what);
            return;
        } else if (selector.by() == By.ID) {
            if (!index.hasTest(selector.text()) && !selector.isAboutRandomCases()) {
                namesNothing(
                        selector.node(),
                        "no case has " + what + ". "
                                + (selector.text().contains("*")
                                        ? "Move it to \"globs\"."
                                        : corrections().ofId(selector.text())));
            }
            return;
        }
        if (mayServeAnotherRun(selector)
                || selector.symptoms().stream().anyMatch(each -> !Symptoms.isKnown(each.text()))) {
            return;
        }
        int covered = 0;
        boolean tested = false;
        boolean elsewhere = false;
        for (TestInfo test : index.candidates(selector)) {
            if (!concerns(test.side())) {
                elsewhere = elsewhere || selector.covers(test);
            } else if (selector.covers(test)) {
                if (index.mayNeed(selector, test)) {
                    return;
                }
                covered++;
                tested = tested || index.isTested(test);
            }
        }
        if (tested) {
            problems.add(new Problem(
                    Defect.ALL_PASS,
                    selector.node(),
                    selector.node().line(),
                    what + " is stale: "
                            + (!selector.symptoms().isEmpty()
                                    ? "none of its cases has a symptom of the rule"
                                    : covered == 1 ? "its one case passes" : "all of its " + covered + " cases pass")
                            + ". " + removal(selector)));
        } else if (covered == 0 && !elsewhere && !index.isLeftOut(selector)) {
            namesNothing(
                    selector.node(), what + " matches no case. " + corrections().ofPattern(selector));
        }
    }

    private void symptom(Selector selector, String what) {
        if (!Symptoms.isKnown(selector.text())) {
            problems.add(new Problem(
                    Defect.UNKNOWN_SYMPTOM,
                    selector.node(),
                    selector.node().line(),
                    what + " is unknown. "
                            + corrections()
                                    .ofText(selector.text(), Symptoms.byId().keySet())));
            return;
        }
        // If this is the only symptom of a rule with ids, globs or topics, those are reported as stale instead.
        List<Selector> narrowers = selector.narrowers();
        if (mayServeAnotherRun(selector)
                || partialRun
                || narrowers.stream().anyMatch(other -> other.symptoms().size() == 1 || other.isAboutRandomCases())) {
            return;
        }
        List<TestInfo> covered = result.verdicts().stream()
                .map(Verdict::test)
                .filter(selector::covers)
                .toList();
        if (covered.stream().anyMatch(index::isTested)
                && covered.stream().noneMatch(test -> index.mayNeed(selector, test))) {
            problems.add(new Problem(
                    Defect.ALL_PASS,
                    selector.node(),
                    selector.node().line(),
                    what + " is stale: no case has it. " + removal(selector)));
        }
    }

    private String removal(Selector selector) {
        return "Remove it"
                + (selector.mayServeUntestedSide(result)
                        ? ", or give its rule a \"side\" if it is there for the other end."
                        : ".");
    }

    /** Each endpoint of an application has code of its own, so a bug on one says nothing about the others. */
    private void checkEndpoints(Selector selector) {
        boolean bare = selector.by() == By.SYMPTOM && selector.narrowers().isEmpty();
        boolean byTopic = selector.by() == By.TOPIC
                && (selector.isAboutRandomCases() || selector.isAboutTraffic())
                && !selector.symptoms().isEmpty();
        if (!bare && !byTopic) {
            return;
        }
        boolean narrowable = bare && !partialRun && !result.tests().origin().partial() && !mayServeAnotherRun(selector);
        excused(selector, result)
                .findFirst()
                .ifPresent(verdict -> problems.add(new Problem(
                        narrowable ? Defect.TO_BE_NARROWED : Defect.TOO_WIDE,
                        selector.node(),
                        selector.node().line(),
                        "the rule excuses "
                                + shown(requireNonNull(verdict.symptom()).id())
                                + " on every endpoint, so it would hide the same bug on another one. "
                                + (narrowable ? "Run the update, or name" : "Name") + " its endpoints in \"globs\""
                                + (byTopic ? " in place of \"topics\"" : "") + ", such as "
                                + JsonText.quote(RuleScope.endpointGlob(verdict.test())) + ".")));
    }

    /** The failures of an application that have a symptom of the selector. */
    static Stream<Verdict> excused(Selector selector, RunResult result) {
        return result.verdicts().stream()
                .filter(verdict -> verdict.test().has(TestTrait.APPLICATION)
                        && selector.admits(verdict.symptom())
                        && selector.covers(verdict.test()));
    }

    /** If the list names a side that this run does not test, a pattern without a side may be meant for that one. */
    private boolean mayServeAnotherRun(Selector selector) {
        if (selector.isAboutBreaks()) {
            return false;
        } else if (selector.isAboutRandomCases()) {
            // The next seed may find it again.
            return true;
        }
        for (Side side : ignoreFile.sides()) {
            if (selector.side() == null && !concerns(side)) {
                List<TestInfo> cases = result.tests().tests().stream()
                        .filter(test -> test.side() == side)
                        .map(TestInfo.class::cast)
                        .toList();
                return cases.isEmpty() || cases.stream().anyMatch(selector::covers);
            }
        }
        return false;
    }

    private void namesNothing(Node node, String text) {
        problems.add(new Problem(Defect.NAMES_NOTHING, node, node.line(), text));
    }

    private Corrections corrections() {
        return new Corrections(index, result.tests().tests(), problems.size());
    }
}
