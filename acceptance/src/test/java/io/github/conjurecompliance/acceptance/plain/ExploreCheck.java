package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.plain.Bench.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** Random cases alone: they fail no correct implementation, and catch most faults of a codec. docs/figures.md has the figures. */
class ExploreCheck {
    private static final Fault.Change NONE = new Fault.Change() {};
    private static final int FEW_VALUES = 4;
    // One object has this many required fields, so no message of its type is smaller.
    private static final int MOST_VALUES = 11;
    // That object and the one with six keywords for fields, even if one field is missing, and the nesting that one
    // fault needs.
    private static final Pattern LARGE_BY_NEED =
            Pattern.compile("(\"(datetime|boolean|safelong|package|default)\":.*){2}|(\"(next|children)\":.*){7}");

    @Test
    void theExampleClientAndServerPassAHundredThousandEach() {
        for (Bench bench : List.of(
                Bench.bundled().exploring(80_000 / Inputs.sample(), 1),
                Bench.shapes().exploring(20_000 / Inputs.sample(), 1))) {
            List<Optional<Result>> failures = Stream.<Supplier<Optional<Result>>>of(
                            () -> bench.client(NONE::client, topic -> true, Bench::firstFailure),
                            () -> bench.server(NONE::server, topic -> true, Bench::firstFailure))
                    .parallel()
                    .map(Supplier::get)
                    .toList();

            assertThat(failures.stream().flatMap(Optional::stream).map(Result::text))
                    .isEmpty();
        }
    }

    @Test
    void fiveThousandCatchMostFaultsOfACodecAndShrinkEach() throws IOException {
        Bench bench = Bench.bundled().exploring(5000, 0);
        List<Fault> faults = Inputs.sampleOf(Fault.ofCodecs().faults());
        Map<String, Function<Fault, Optional<Result>>> sides = Map.of(
                "client", fault -> bench.client(fault.change()::client, topic -> true, Bench::firstFailure),
                "server", fault -> bench.server(fault.change()::server, topic -> true, Bench::firstFailure));
        List<String> knownMisses = Files.readAllLines(Path.of("explored-misses.tsv"));
        List<String> rows = new ArrayList<>();
        List<String> figures = new ArrayList<>();
        SoftAssertions softly = new SoftAssertions();
        for (String side : new TreeSet<>(sides.keySet())) {
            List<Optional<Result>> found = faults.parallelStream()
                    .map(sides.get(side))
                    .map(failure -> failure.filter(result -> !result.untested()))
                    .toList();
            IntStream.range(0, faults.size())
                    .forEach(i -> rows.add(side + "\t" + faults.get(i) + "\t"
                            + found.get(i).map(Result::title).orElse("MISSED").replace('\n', ' ')));
            Files.write(Path.of("target/explored-faults.tsv"), rows);
            // A share of a sample says little, so each fault is compared with what is known of it.
            IntStream.range(0, faults.size())
                    .forEach(i -> softly.assertThat(found.get(i).isEmpty())
                            .as("missed, as explored-misses.tsv says: %s %s", side, faults.get(i))
                            .isEqualTo(knownMisses.contains(side + "\t" + faults.get(i))));
            long caught = found.stream().filter(Optional::isPresent).count();
            int most = found.stream()
                    .flatMap(Optional::stream)
                    .mapToInt(result -> values(result.title()))
                    .max()
                    .orElseThrow();
            figures.add(String.format(
                    Locale.ROOT,
                    "| %s | %d of %d (%.1f%%) | %d |",
                    side,
                    caught,
                    faults.size(),
                    100.0 * caught / faults.size(),
                    most));
            softly.assertThat(100.0 * caught / faults.size()).as(side).isGreaterThanOrEqualTo(80);
            softly.assertThat(most).as(side).isLessThanOrEqualTo(MOST_VALUES);
            softly.assertThat(found.stream().flatMap(Optional::stream).map(Result::title))
                    .as(side)
                    .filteredOn(title -> values(title) > FEW_VALUES)
                    .allMatch(title -> LARGE_BY_NEED.matcher(title).find());
        }

        if (Inputs.sample() == 1) {
            softly.assertThat(Files.readString(Inputs.root().resolve("docs/figures.md")))
                    .contains(figures);
        }
        softly.assertAll();
    }

    /** Roughly the scalars and empty containers in a text that need not be JSON. */
    private static int values(String title) {
        return title.replaceAll("\"(?:[^\"\\\\]|\\\\.)*\"", "s").split(",", -1).length;
    }
}
