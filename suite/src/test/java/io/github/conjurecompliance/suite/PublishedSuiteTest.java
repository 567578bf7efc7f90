package io.github.conjurecompliance.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Reading;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PublishedSuiteTest {
    private static final Suite SUITE = Checkout.published();

    @Test
    void compiledFilesAreUpToDate() throws Exception {
        Map<String, String> files = SuiteCompiler.compile(Checkout.ROOT, Path.of(System.getProperty("conjure.home")));
        List<String> stale = new ArrayList<>();
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path path = Checkout.ROOT.resolve(file.getKey());
            if (!Files.exists(path) || !Files.readString(path).equals(file.getValue())) {
                stale.add(file.getKey());
            }
        }
        assertThat(files).hasSize(7);
        assertThat(stale)
                .as("out of date; run: mvn -pl suite -am -Pupdate-suite compile")
                .isEmpty();
    }

    @Test
    void noCaseIsSkippedAndEachHasALineOfItsOwn() {
        assertThat(SUITE.cases()).allMatch(testCase -> testCase.skipReason() == null);
        assertThat(SUITE.cases().stream().map(Case::location).distinct()).hasSameSizeAs(SUITE.cases());
    }

    @Test
    void anEndpointsClientCasesAreNumberedWithoutGaps() {
        SUITE.cases(Side.CLIENT).stream()
                .collect(Collectors.groupingBy(Case::endpointKey))
                .forEach((endpoint, cases) -> assertThat(
                                cases.stream().map(testCase -> testCase.index().orElse(0)))
                        .as(endpoint)
                        .containsExactlyElementsOf(
                                IntStream.range(0, cases.size()).boxed().toList()));
    }

    @Test
    void everyEndpointOfTheApiHasACase() {
        Set<String> used = SUITE.cases().stream().map(Case::endpointKey).collect(Collectors.toSet());
        assertThat(SUITE.ir().endpoints())
                .filteredOn(endpoint -> !endpoint.service().packageName().endsWith(".control"))
                .isNotEmpty()
                .allMatch(endpoint -> used.contains(endpoint.name()));
    }

    @Test
    void theIrDescribesTheSuiteItself() {
        Type testCases = SUITE.ir().types().stream()
                .filter(type -> type.name().name().equals("TestCases"))
                .findFirst()
                .orElseThrow();
        Reading reading = Json.read(SUITE.ir(), testCases, SUITE.casesSource().text());
        // The released types lack the later framings, which a reader tolerates as it does any unknown enum value.
        assertThat(reading.violations().all())
                .allMatch(found -> found.rule() == Rule.UNKNOWN_ENUM_VALUE
                        && "framing".equals(found.location().name()));
        assertThat(reading.value()).isNotNull();
    }

    @Test
    void theOracleAgreesWithEveryBoundaryValue() {
        List<Sample> samples = Documents.read(Source.file(Checkout.ROOT.resolve("suite/values.yml")), Sample::read);
        assertThat(samples.stream().map(Sample::type).distinct()).hasSize(Type.Primitive.values().length);
        for (Sample sample : samples) {
            Type type = Type.Primitive.valueOf(sample.type().toUpperCase(Locale.ROOT));
            Duty duty = Json.read(SUITE.ir(), type, sample.variables().get("json"))
                    .violations()
                    .duty(Side.CLIENT);
            assertThat(sample.valid() ? duty.accepts() : duty.rejects())
                    .as("%s", sample)
                    .isTrue();
        }
    }

    @Test
    void knownBugsNameCasesThatExist() {
        for (Node.Member bug : Shape.asMembers(knownBugs(), "the file")) {
            Shape.onlyKeys(bug.value(), bug.key(), List.of("cases", "should", "none"));
            Set<Case> cases = Selectors.select(SUITE, bug.value());
            if (!cases.isEmpty()) {
                assertThat(cases.stream().anyMatch(testCase -> testCase.level() == Level.MUST))
                        .as("whether %s has a must case", bug.key())
                        .isEqualTo(bug.value().get("should") == null);
            }
        }
    }

    @Test
    void everyReportedBugHasCasesOnItsSideOrAReason() throws IOException {
        Path table = Checkout.ROOT.resolve("../shared/known-bugs.tsv");
        assumeTrue(Files.exists(table), "there is no ../shared/known-bugs.tsv");
        List<String[]> rows = Files.readAllLines(table).stream()
                .skip(1)
                .map(row -> row.split("\t"))
                .toList();
        Node bugs = knownBugs();
        assertThat(bugs.members().stream().map(Node.Member::key))
                .containsExactlyInAnyOrderElementsOf(
                        rows.stream().map(row -> row[0]).toList());
        for (String[] row : rows) {
            Node bug = Shape.required(bugs, row[0]);
            if (bug.get("none") == null) {
                assertThat(Selectors.select(SUITE, bug))
                        .as(row[0])
                        .anyMatch(testCase -> testCase.side().label().equals(row[1]));
            }
        }
    }

    private static Node knownBugs() {
        return Documents.parse(Source.file(Checkout.ROOT.resolve("suite/known-bugs.yml")));
    }
}
