package io.github.conjurecompliance.verifier.ignore;

import static io.github.conjurecompliance.verifier.ignore.IgnoreFileReader.shown;

import io.github.conjurecompliance.verifier.ignore.IgnoreFile.By;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Place;
import io.github.conjurecompliance.verifier.ignore.IgnoreFile.Selector;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.wire.input.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Says how to correct an entry of an ignore list that names nothing, with the nearest name that does exist. */
final class Corrections {
    // Each suggestion compares an entry with many cases, so one for every entry would take quadratic time.
    private static final int SUGGESTIONS = 50;

    private final RunIndex index;
    private final List<? extends TestInfo> tests;
    private final boolean suggests;

    Corrections(RunIndex index, List<? extends TestInfo> tests, int earlierProblems) {
        this.index = index;
        this.tests = tests;
        this.suggests = earlierProblems < SUGGESTIONS;
    }

    String ofKey(String key, List<String> known) {
        return fix(() -> nearestName(key, known));
    }

    String ofText(String text, Set<String> known) {
        return fix(() -> Spelling.nearest(text, known));
    }

    String ofId(String id) {
        return fix(() -> nearestId(id));
    }

    String ofPattern(Selector selector) {
        return fix(() -> nearestPattern(selector));
    }

    String ofEndpoint(Place place) {
        List<String> endpoints = new ArrayList<>();
        for (Place other : suggests ? index.places() : Set.<Place>of()) {
            if (other.side() == place.side() && other.endpoint().equals(place.endpoint())) {
                return "Move it to \"" + other.section() + "\", which has that endpoint, or remove it.";
            } else if (other.side() == place.side() && other.section().equals(place.section())) {
                endpoints.add(other.endpoint());
            }
        }
        return fix(() -> nearestName(place.endpoint(), endpoints));
    }

    private String fix(Supplier<Optional<String>> nearest) {
        if (!suggests) {
            return "Correct it or remove it.";
        }
        return nearest.get()
                .map(text -> "Correct it (the nearest is " + shown(text) + ") or remove it.")
                .orElse("Remove it.");
    }

    private Optional<String> nearestPattern(Selector selector) {
        if (selector.by() == By.GLOB) {
            return nearestId(selector.text());
        }
        Set<String> topics = new LinkedHashSet<>();
        for (TestInfo test : tests) {
            if (selector.side() == null || selector.side() == test.side()) {
                topics.add(test.topic());
            }
        }
        return Spelling.nearest(selector.text(), topics);
    }

    /**
     * Finds the nearest id one part at a time, because comparing with every id of a large suite would take too long.
     */
    private Optional<String> nearestId(String text) {
        String[] parts = text.split("/", -1);
        List<Place> places = new ArrayList<>(index.places());
        List<Function<Place, String>> names = List.of(
                place -> place.side().label(), place -> place.section(), place -> CaseIds.part(place.endpoint()));
        // If the text lacks some of the four parts, its last part without a star is most likely the endpoint.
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
            index.cases(place, listed).forEach(test -> ids.put(test.name(), test.id()));
        }
        return Spelling.nearest(wanted[3], ids.keySet()).map(ids::get);
    }

    /** A missing word makes the edit distance large, so names that contain all the letters in order are preferred. */
    private static Optional<String> nearestName(String name, List<String> names) {
        List<String> longer =
                names.stream().filter(other -> containsInOrder(other, name)).toList();
        return Spelling.nearest(name, longer.isEmpty() ? names : longer);
    }

    private static boolean containsInOrder(String text, String letters) {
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
}
