package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.result.Site;
import io.github.conjurecompliance.verifier.result.Symptom;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One line of a baseline: a symptom's id, and a regular expression for each part of the {@link Site} that matters. For
 * example, {@code accepts-malformed-boolean in=path|query type=.*boolean}.
 */
public record KnownBug(String line, String symptomId, List<Predicate<Site>> conditions) {
    static KnownBug parse(String line) {
        String[] words = line.split(" +", -1);
        return new KnownBug(
                line,
                words[0],
                Stream.of(words).skip(1).map(KnownBug::condition).toList());
    }

    private static Predicate<Site> condition(String word) {
        String[] sides = word.split("=", 2);
        Function<Site, String> part =
                switch (sides[0]) {
                    case "rule" -> Site::rule;
                    case "in" -> Site::in;
                    case "type" -> Site::type;
                    case "text" -> Site::text;
                    case "framing" -> Site::framing;
                    case "status" -> Site::status;
                    default -> throw new IllegalArgumentException("A baseline has the unknown condition " + word);
                };
        Pattern pattern = Pattern.compile(sides[1], Pattern.DOTALL);
        return site -> pattern.matcher(part.apply(site)).matches();
    }

    public boolean matches(Symptom symptom) {
        return symptomId.equals(symptom.id())
                && symptom.sites().stream()
                        .anyMatch(site -> conditions.stream().allMatch(condition -> condition.test(site)));
    }
}
