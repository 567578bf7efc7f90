package io.github.conjurecompliance.verifier.symptom;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.result.Symptom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Users keep symptom ids in their files, so the ids are locked, and the manual lists them. */
class CatalogueTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));

    @Test
    void everySymptomKeepsItsId() throws IOException {
        Path written = Files.write(
                Path.of("target/symptom-ids.txt"), new TreeSet<>(Symptoms.byId().keySet()));

        assertThat(Files.readAllLines(ROOT.resolve(
                        "verifier/src/main/resources/io/github/conjurecompliance/verifier/symptom/symptom-ids.txt")))
                .as("Add a new symptom from %s, and take none out", written)
                .isEqualTo(Files.readAllLines(written));
    }

    @Test
    void noTwoSymptomsShareAnIdOrASentence() {
        List<Symptom> all = Stream.concat(
                        Stream.of(SimpleSymptom.values()).map(SimpleSymptom::symptom),
                        Stream.of(SymptomFamily.values())
                                .flatMap(family -> family.causes().stream().map(family::of)))
                .distinct()
                .toList();

        assertThat(all)
                .extracting(Symptom::id)
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("[a-z0-9]+(-[a-z0-9]+)*"));
        assertThat(all)
                .extracting(Symptom::sentence)
                .doesNotHaveDuplicates()
                .allMatch(sentence -> sentence.matches("[A-Z].*\\."));
    }

    @Test
    void aSymptomThatComesFromAComparisonSaysThatItIsAGuess() {
        assertThat(Symptoms.byId().values())
                .filteredOn(symptom -> symptom.id().matches("cannot-read-.*|unreadable-.*|error-parameter-fails"))
                .isNotEmpty()
                .allMatch(symptom -> symptom.sentence().contains("a guess"));
    }

    @Test
    void theManualListsEverySymptom() throws IOException {
        StringBuilder page = new StringBuilder(
                "# List of symptoms\n\n[Symptoms](ignore-lists.md#symptoms) says how they are found. An id never changes.\n\n");
        page.append(
                "## Families\n\nMost ids are a family's prefix and one of its terms, as in `accepts-number-as-string`.\n\n| Family | Harm | Sentence |\n|---|---|---|\n");
        Map<Cause, List<String>> families =
                new TreeMap<>(Comparator.comparing(Cause::id).thenComparing(Cause::phrase));
        for (SymptomFamily family : SymptomFamily.values()) {
            Symptom pattern = family.of(new Cause("", "TERM"));
            page.append(row(new Symptom(pattern.id() + "TERM", pattern.harm(), pattern.sentence())));
            family.causes().stream().distinct().forEach(cause -> families.computeIfAbsent(
                            cause, any -> new ArrayList<>())
                    .add(pattern.id().replaceAll("-$", "")));
        }
        page.append("\n| Term | Stands for | In the families |\n|---|---|---|\n");
        families.forEach((cause, names) ->
                page.append("| `" + cause.id() + "` | " + cause.phrase() + " | " + String.join(", ", names) + " |\n"));
        page.append("\n## Other symptoms\n\n| Symptom | Harm | Sentence |\n|---|---|---|\n");
        Stream.concat(Stream.of(SimpleSymptom.values()).map(SimpleSymptom::symptom), Stream.of(Symptom.NOT_TESTED))
                .forEach(symptom -> page.append(row(symptom)));
        Path written = Files.writeString(Path.of("target/symptom-list.md"), page);

        assertThat(ROOT.resolve("docs/symptom-list.md"))
                .as("Copy %s over it", written)
                .hasSameTextualContentAs(written);
    }

    @ParameterizedTest
    @EnumSource(Baseline.class)
    void aBaselineHoldsNoSymptomThatCouldBeAnyBug(Baseline baseline) {
        List<String> ids =
                baseline.knownBugs().stream().map(KnownBug::symptomId).toList();

        assertThat(ids)
                .isNotEmpty()
                .isSubsetOf(Symptoms.byId().keySet())
                .noneMatch(
                        id -> id.matches(
                                "changes-.*|rejects-valid-.*|adapter-.*|crashes|times-out|no-response|request-not-sent|error-lost|accepts-missing-token|endpoint-not-.*"));
    }

    private static String row(Symptom symptom) {
        return "| `" + symptom.id() + "` | " + symptom.harm().label() + " | " + symptom.sentence() + " |\n";
    }
}
