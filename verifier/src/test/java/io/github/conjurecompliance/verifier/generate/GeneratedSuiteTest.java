package io.github.conjurecompliance.verifier.generate;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GeneratedSuiteTest {
    static Stream<Named<Family>> families() {
        return GeneratedSuite.FAMILIES.stream().map(family -> Named.of(family.topic(), family));
    }

    @ParameterizedTest
    @MethodSource("families")
    void threeSeedsCoverEveryAllowedPairAndLargerGroup(Family family) {
        Stream<Combination> allowed = Stream.of(Combination.EMPTY);
        for (Factor factor : family.factors()) {
            allowed = allowed.flatMap(start -> factor.values().stream().map(value -> start.with(factor, value)));
        }
        Set<String> required = groupsIn(family, allowed.filter(row -> !family.forbids(row)));

        assertThat(family.groups().stream().filter(group -> group.size() == 2))
                .hasSize(family.factors().size() * (family.factors().size() - 1) / 2);
        for (long first : new long[] {0, 3, -3}) {
            Stream<Combination> rows = LongStream.range(first, first + 3)
                    .boxed()
                    .flatMap(seed -> new GeneratedSuite(seed).combinations(family).stream());
            assertThat(groupsIn(family, rows)).as("from seed " + first).isEqualTo(required);
        }
    }

    /** Users keep code that they generated from a seed, and ignore lists with its case ids. */
    @ParameterizedTest
    @CsvSource({
        "0, 6fb11cd8, b553ad6c",
        "1, c26fa539, c5e37db1",
        "2, c39b53f9, b62c0efa",
        "-9223372036854775808, 09f9b16c, 851942cc"
    })
    void aSeedKeepsItsApiAndItsCaseIds(long seed, String api, String ids) {
        Suite suite = new GeneratedSuite(seed).load();

        assertThat(CaseIds.hash(suite.irSource().content()) + ", "
                        + CaseIds.hash(Bytes.utf8(String.join("\n", ids(suite)))))
                .isEqualTo(api + ", " + ids);
        assertThat(new GeneratedSuite(seed).ir().text())
                .isEqualTo(suite.irSource().text());
    }

    @Test
    void laterSeedsHaveOtherCombinations() {
        assertThat(LongStream.range(0, 6)
                        .mapToObj(seed -> new GeneratedSuite(seed).ir().text())
                        .distinct()
                        .count())
                .isEqualTo(6);
    }

    /** A verification server in another process gets the suite as files. */
    @Test
    void theSuiteComesBackFromItsFiles() {
        Suite suite = new GeneratedSuite(0).load();

        assertThat(ids(SuiteReader.read(suite.casesSource(), suite.irSource())))
                .containsExactlyInAnyOrderElementsOf(ids(suite));
    }

    @Test
    void everyEndpointHasACaseForClients() {
        Suite suite = new GeneratedSuite(1).load();
        Set<String> called = suite.cases(Side.CLIENT).stream()
                .map(each -> each.endpoint().qualifiedName())
                .collect(Collectors.toSet());

        assertThat(suite.ir().endpoints().stream().map(Endpoint::qualifiedName).filter(name -> !called.contains(name)))
                .isEmpty();
    }

    private static List<String> ids(Suite suite) {
        return suite.cases().stream().map(Case::id).toList();
    }

    private static Set<String> groupsIn(Family family, Stream<Combination> rows) {
        List<List<Factor>> groups = family.groups();
        Set<String> found = new HashSet<>();
        rows.forEach(row -> groups.forEach(group -> found.add(group.stream()
                .map(factor -> factor.name() + "=" + row.get(factor))
                .collect(Collectors.joining(", ")))));
        return found;
    }
}
