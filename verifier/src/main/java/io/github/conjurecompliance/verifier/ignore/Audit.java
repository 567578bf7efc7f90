package io.github.conjurecompliance.verifier.ignore;

import static io.github.conjurecompliance.verifier.ignore.ListingReader.shown;

import io.github.conjurecompliance.verifier.ignore.Listing.By;
import io.github.conjurecompliance.verifier.ignore.Listing.Group;
import io.github.conjurecompliance.verifier.ignore.Listing.Place;
import io.github.conjurecompliance.verifier.ignore.Listing.Selector;
import io.github.conjurecompliance.verifier.ignore.Listing.Unknown;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.CaseIds;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Section;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the parts of an ignore list that do nothing. Those of a side that the run does not test are left alone. */
final class Audit {
    enum Flaw {
        UNKNOWN_KEY,
        UNKNOWN_SYMPTOM,
        NAMES_NOTHING,
        ALL_PASS
    }

    /** {@code node} is the value to take out of the file. */
    record Problem(Flaw flaw, Node node, int line, String text) {}

    // Each suggestion compares an entry with many cases, so one for every entry would take quadratic time.
    private static final int SUGGESTIONS = 50;

    private final Listing listing;
    private final RunResult result;
    private final RunIndex index;
    private final List<Problem> problems = new ArrayList<>();

    private Audit(Listing listing, RunResult result) {
        this.listing = listing;
        this.result = result;
        this.index = new RunIndex(result);
    }

    /** In the order of the file. */
    static List<Problem> of(Listing whole, RunResult result) {
        Listing listing = whole.forSuite(result.suite());
        if (listing.root().members().isEmpty()) {
            return List.of();
        }
        Audit audit = new Audit(listing, result);
        listing.unknowns().forEach(audit::unknown);
        listing.groups().forEach(audit::group);
        listing.selectors().forEach(audit::selector);
        if (result.suite().isPartial()) {
            // The cases that an entry is for may be among those that the suite leaves out.
            audit.problems.removeIf(problem -> problem.flaw() == Flaw.NAMES_NOTHING || problem.flaw() == Flaw.ALL_PASS);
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
                unknown.side() == null && ListingReader.sections(Side.SERVER).contains(key);
        String fix;
        if (misplaced) {
            fix = "Move it under \"client\" or \"server\".";
        } else if (key.equals(ListingReader.RULES)) {
            fix = "Move it to the top level.";
        } else {
            fix = fix(() -> nearestName(key, unknown.known()));
        }
        problems.add(new Problem(
                Flaw.UNKNOWN_KEY,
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
                    Flaw.NAMES_NOTHING,
                    group.member().value(),
                    group.member().line(),
                    "the suite has no endpoint " + shown(place.endpoint()) + " in "
                            + place.side().label() + "/" + place.section() + ". " + fixEndpoint(place)));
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
                                        : fix(() -> Spelling.nearest(text.text(), texts))));
            }
        }
    }

    private String fixEndpoint(Place place) {
        List<String> endpoints = new ArrayList<>();
        for (Place other : problems.size() < SUGGESTIONS ? index.places() : Set.<Place>of()) {
            if (other.side() == place.side() && other.endpoint().equals(place.endpoint())) {
                return "Move it to \"" + other.section() + "\", which has that endpoint, or remove it.";
            } else if (other.side() == place.side() && other.section().equals(place.section())) {
                endpoints.add(other.endpoint());
            }
        }
        return fix(() -> nearestName(place.endpoint(), endpoints));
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
            if (result.suite().find(selector.text()).isEmpty()) {
                namesNothing(
                        selector.node(),
                        "no case has " + what + ". "
                                + (selector.text().contains("*")
                                        ? "Move it to \"globs\"."
                                        : fix(() -> nearestId(selector.text()))));
            }
            return;
        }
        if (mayServeAnotherRun(selector)
                || selector.symptoms().stream().anyMatch(each -> !Symptoms.isKnown(each.text()))) {
            return;
        }
        int covered = 0;
        boolean elsewhere = false;
        for (Case testCase : index.candidates(selector)) {
            if (!concerns(testCase.side())) {
                elsewhere = elsewhere || selector.covers(testCase);
            } else if (selector.covers(testCase)) {
                if (!index.hasNoUseFor(selector, testCase.id())) {
                    return;
                }
                covered++;
            }
        }
        if (covered > 0) {
            problems.add(new Problem(
                    Flaw.ALL_PASS,
                    selector.node(),
                    selector.node().line(),
                    what + " is stale: "
                            + (!selector.symptoms().isEmpty()
                                    ? "none of its cases has a symptom of the rule"
                                    : covered == 1 ? "its one case passes" : "all of its " + covered + " cases pass")
                            + ". Remove it"
                            + (elsewhere ? ", or give its rule a \"side\" if it is there for the other end." : ".")));
        } else if (!elsewhere) {
            namesNothing(selector.node(), what + " matches no case. " + fix(() -> nearestPattern(selector)));
        }
    }

    private void symptom(Selector selector, String what) {
        if (!Symptoms.isKnown(selector.text())) {
            problems.add(new Problem(
                    Flaw.UNKNOWN_SYMPTOM,
                    selector.node(),
                    selector.node().line(),
                    what + " is unknown. "
                            + fix(() -> Spelling.nearest(
                                    selector.text(), Symptoms.byId().keySet()))));
            return;
        }
        // Where it is a narrowed rule's only symptom, the ids, globs and topics are what is stale.
        boolean alone = selector.narrowers().isEmpty();
        if (mayServeAnotherRun(selector)
                || result.isPartial()
                || (!alone && selector.narrowers().get(0).symptoms().size() == 1)) {
            return;
        }
        if (result.verdicts().stream()
                .filter(verdict -> selector.covers(verdict.testCase()))
                .allMatch(verdict -> (alone && verdict.status() == Status.SKIPPED)
                        || index.hasNoUseFor(selector, verdict.testCase().listedId()))) {
            problems.add(new Problem(
                    Flaw.ALL_PASS,
                    selector.node(),
                    selector.node().line(),
                    what + " is stale: no case has it. Remove it."));
        }
    }

    /** A list that names a side which this run does not test is shared, and a pattern for both ends may serve that. */
    private boolean mayServeAnotherRun(Selector selector) {
        if (selector.isAboutBreaks()) {
            return false;
        } else if (selector.by() == By.TOPIC && selector.text().equals(Section.EXPLORE.topic())) {
            // The next seed may find it again.
            return true;
        }
        for (Side side : listing.sides()) {
            if (selector.side() == null && !concerns(side)) {
                List<Case> cases = result.suite().cases(side);
                return cases.isEmpty() || cases.stream().anyMatch(selector::covers);
            }
        }
        return false;
    }

    private Optional<String> nearestPattern(Selector selector) {
        if (selector.by() == By.GLOB) {
            return nearestId(selector.text());
        }
        Set<String> topics = new LinkedHashSet<>();
        for (Case testCase : result.suite().cases()) {
            if (selector.side() == null || selector.side() == testCase.side()) {
                topics.add(testCase.topic());
            }
        }
        return Spelling.nearest(selector.text(), topics);
    }

    /** Narrows part by part, since the distance to every id of a large suite would take too long. */
    private Optional<String> nearestId(String text) {
        String[] parts = text.split("/", -1);
        List<Place> places = new ArrayList<>(index.places());
        List<Function<Place, String>> names = List.of(
                place -> place.side().label(), place -> place.section(), place -> CaseIds.part(place.endpoint()));
        // Without all four parts, the last one that is spelled out is most likely the endpoint.
        String[] wanted = parts.length == 4 ? parts : new String[] {"*", "*", lastWord(parts), "*"};
        for (int i = 0; i < names.size(); i++) {
            if (!wanted[i].replace("*", "").isEmpty()) {
                Function<Place, String> name = names.get(i);
                String nearest = Spelling.nearest(
                                wanted[i], places.stream().map(name).distinct().toList())
                        .orElse("");
                places.removeIf(place -> !name.apply(place).equals(nearest));
            }
        }
        Place place = places.get(0);
        Map<String, String> ids = new LinkedHashMap<>();
        for (String listed : index.texts(place)) {
            index.cases(place, listed).forEach(testCase -> ids.put(testCase.name(), testCase.id()));
        }
        return Spelling.nearest(wanted[3], ids.keySet()).map(ids::get);
    }

    /** A name that lacks a whole word is far in spelling, so those that hold all of its letters in turn come first. */
    private static Optional<String> nearestName(String name, List<String> names) {
        List<String> longer = names.stream().filter(other -> holds(other, name)).toList();
        return Spelling.nearest(name, longer.isEmpty() ? names : longer);
    }

    private static boolean holds(String text, String letters) {
        int found = 0;
        for (int i = 0; i < text.length() && found < letters.length(); i++) {
            found += text.charAt(i) == letters.charAt(found) ? 1 : 0;
        }
        return found == letters.length();
    }

    private static String lastWord(String[] parts) {
        String last = "";
        for (String part : parts) {
            last = part.replace("*", "").isEmpty() ? last : part;
        }
        return last;
    }

    private void namesNothing(Node node, String text) {
        problems.add(new Problem(Flaw.NAMES_NOTHING, node, node.line(), text));
    }

    private String fix(Supplier<Optional<String>> nearest) {
        if (problems.size() >= SUGGESTIONS) {
            return "Correct it or remove it.";
        }
        return nearest.get()
                .map(text -> "Correct it (the nearest is " + shown(text) + ") or remove it.")
                .orElse("Remove it.");
    }
}
