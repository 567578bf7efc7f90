package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.IgnoreEntry;
import io.github.conjurecompliance.verifier.model.Section;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an ignore list says, before it is held against a suite. Each part keeps its node, so that it can be removed. */
record Listing(Node root, List<Group> groups, List<Selector> selectors, List<Unknown> unknowns, Set<Side> sides) {
    static final Listing EMPTY = new Listing(Node.NULL, List.of(), List.of(), List.of(), Set.of());

    /** The entries that a run of this suite can judge. One list may serve both a comparison of versions and an implementation. */
    Listing forSuite(Suite suite) {
        boolean comparison = suite.versions() != null;
        return new Listing(
                root,
                comparison ? List.of() : groups,
                selectors.stream()
                        .filter(selector -> selector.isAboutBreaks() == comparison)
                        .toList(),
                unknowns,
                sides);
    }

    /** An endpoint within a section of a side. */
    record Place(Side side, String section, String endpoint) {
        static Place of(Case testCase) {
            return new Place(testCase.side(), testCase.section().key(), testCase.endpointKey());
        }

        // Written out because the first call of a record's own costs tens of milliseconds.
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

        boolean covers(Case testCase) {
            if (side != null && side != testCase.side()) {
                return false;
            }
            return switch (by) {
                case ID -> text().equals(testCase.listedId());
                case GLOB -> glob.test(testCase.listedId());
                case TOPIC -> text().equals(testCase.topic());
                case SYMPTOM -> narrowers.isEmpty() || narrowers.stream().anyMatch(other -> other.covers(testCase));
            };
        }

        boolean isAboutBreaks() {
            return symptoms.stream().anyMatch(symptom -> Symptom.isBreak(symptom.text()))
                    || (by == By.TOPIC
                            ? text().equals(Section.BREAKING.topic())
                            : text().contains("/" + Section.BREAKING.key() + "/"));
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
