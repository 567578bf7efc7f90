package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parsed content of an ignore list. Each part keeps its node, so that an update can remove it. */
record IgnoreFile(Node root, List<Group> groups, List<Selector> selectors, List<Unknown> unknowns, Set<Side> sides) {
    static final IgnoreFile EMPTY = new IgnoreFile(Node.NULL, List.of(), List.of(), List.of(), Set.of());

    /** The entries that this run can judge. One list may serve both a comparison of versions and an implementation. */
    IgnoreFile forRun(RunResult result) {
        boolean comparison = result.comparesVersions();
        return new IgnoreFile(
                root,
                comparison ? List.of() : groups,
                selectors.stream()
                        .filter(selector -> selector.isAboutBreaks() == comparison)
                        .filter(selector -> result.checksTraffic() || !selector.isAboutTraffic())
                        .toList(),
                unknowns,
                sides);
    }

    /** An endpoint within a section of a side. */
    record Place(Side side, String section, String endpoint) {
        static Place of(TestInfo test) {
            return new Place(test.side(), test.section(), test.endpointKey());
        }

        // Written by hand, because the first call of a record's generated method takes tens of milliseconds.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Place place
                    && side == place.side
                    && section.equals(place.section)
                    && endpoint.equals(place.endpoint);
        }

        @Override
        public int hashCode() {
            return Objects.hash(side, section, endpoint);
        }
    }

    /** The exact texts that are listed under one endpoint. */
    record Group(Place place, Node.Member member) {
        List<Node> texts() {
            return member.value().items();
        }
    }

    /** The ways in which a rule names cases. */
    enum By {
        ID,
        GLOB,
        TOPIC,
        SYMPTOM;

        String key() {
            return label() + "s";
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One id, glob, topic or symptom of a rule.
     *
     * @param side the end that the rule or the text itself keeps it to
     * @param symptoms with one of which a case has to fail; none means any
     * @param narrowers for a symptom, the rule's ids, globs and topics
     */
    record Selector(
            By by,
            Node node,
            @Nullable Side side,
            IgnoreEntry ignoreEntry,
            Predicate<String> glob,
            List<Node> symptoms,
            List<Selector> narrowers) {

        String text() {
            return node.text();
        }

        boolean covers(TestInfo test) {
            if (side != null && side != test.side()) {
                return false;
            }
            return switch (by) {
                case ID -> text().equals(test.listedId());
                case GLOB -> glob.test(test.listedId());
                case TOPIC -> text().equals(test.topic());
                case SYMPTOM -> narrowers.isEmpty() || narrowers.stream().anyMatch(other -> other.covers(test));
            };
        }

        /** A pattern with no side may have been written for the other end, even if the list never mentions that end. */
        boolean mayServeUntestedSide(RunResult result) {
            return by != By.ID
                    && !isAboutBreaks()
                    && Stream.of(Side.values())
                            .anyMatch(other -> !result.sides().contains(other) && mayCover(other));
        }

        private boolean mayCover(Side other) {
            return (side == null || side == other)
                    && (narrowers.isEmpty() || narrowers.stream().anyMatch(narrower -> narrower.mayCover(other)));
        }

        boolean isAboutBreaks() {
            return symptoms.stream().anyMatch(symptom -> Symptom.isBreak(symptom.text()))
                    || (by == By.TOPIC
                            ? text().equals(CaseIds.BREAKING)
                            : text().contains("/" + CaseIds.BREAKING + "/"));
        }

        boolean isAboutTraffic() {
            return switch (by) {
                case TOPIC -> text().equals(CaseIds.TRAFFIC);
                case SYMPTOM -> narrowers.stream().anyMatch(Selector::isAboutTraffic);
                default -> text().contains("/" + CaseIds.TRAFFIC + "/");
            };
        }

        boolean isAboutRandomCases() {
            return by == By.TOPIC ? text().equals(CaseIds.EXPLORE) : text().contains("/" + CaseIds.EXPLORE + "/");
        }

        /** The parts of a glob that have no star. Each id that it covers has them all. */
        List<String> plainParts() {
            return by == By.GLOB
                    ? Stream.of(text().split("/", -1))
                            .filter(part -> !part.contains("*"))
                            .toList()
                    : List.of();
        }

        /** Null stands for a case that shows no symptom. */
        boolean admits(@Nullable Symptom symptom) {
            return symptoms.isEmpty()
                    || (symptom != null
                            && symptoms.stream().anyMatch(each -> each.text().equals(symptom.id())));
        }
    }

    /** A key that the format lacks. {@code side} is null at the top level. */
    record Unknown(@Nullable Side side, Node.Member member, List<String> known) {}
}
