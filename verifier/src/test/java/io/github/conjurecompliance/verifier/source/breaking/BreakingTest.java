package io.github.conjurecompliance.verifier.source.breaking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.BundledSuite;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.ignore.IgnoreListUpdate;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Ir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BreakingTest {
    private static final String BOTH_WAYS = "POST put /a returns T: body body T\n";
    private static final String REMOVED = "breaks-old-client:T.b:removed";
    private static final String WIDE =
            "POST put /a: body body T\nGET get /b\nobject T: a optional<string>, b optional<string>, c optional<string>";
    private static final String NARROW = "POST put /a: body body T\nGET get /b\nobject T: c optional<string>";

    @TempDir
    Path folder;

    @Test
    void findsTheRenameInTheRecipeApiAndNothingInARealApiAgainstItself() throws IOException {
        Path apis = Path.of(System.getProperty("project.root"), "../shared/real-apis");
        assumeTrue(Files.isDirectory(apis), "there is no " + apis);

        RunResult result = compare(
                Source.file(apis.resolve("recipes-before-rename.conjure.json")),
                Source.file(apis.resolve("recipes.conjure.json")));

        assertThat(Comparisons.symptoms(result))
                .containsExactly(
                        "breaks-new-client:TemperatureUnit.CELSIUS:added",
                        "breaks-old-client:TemperatureUnit.CELCIUS:removed");
        assertThat(result.verdicts())
                .filteredOn(verdict -> verdict.status() == Status.FAILED)
                .map(verdict -> VerdictText.of(verdict, null))
                .hasSize(3)
                .allMatch(text -> text.contains("old client, new server"))
                .anySatisfy(text -> assertThat(text)
                        .contains(
                                "$.steps[0].bake.temperature.unit is \"CELCIUS\"",
                                "> POST /recipes application/json {"))
                .anySatisfy(text -> assertThat(text)
                        .contains("$.steps[0].bake.temperature.unit is read as unknown", "> GET /recipes/a"));
        try (Stream<Path> files = Files.list(apis)) {
            assertThat(files.filter(file -> file.toString().endsWith(".json")).map(Source::file))
                    .isNotEmpty()
                    .allMatch(ir -> compare(ir, ir).status() == RunStatus.COMPLIANT);
        }
    }

    @ParameterizedTest
    @EnumSource(BundledSuite.class)
    void findsNothingInABundledApiAgainstItself(BundledSuite suite) {
        RunResult result = compare(suite.ir(), suite.ir());

        Ir ir = result.tests().origin().ir();
        assertThat(result.count(Status.PASSED))
                .isEqualTo(ir.endpoints().size()
                        + StoredDataComparison.unreachedTypes(ir).size())
                .isEqualTo(result.total());
        assertThat(result.tests().changes(result).changes()).isEmpty();
    }

    @Test
    void aTypeThatFortyEndpointsUseIsOneChange() {
        String users = IntStream.range(0, 40)
                .mapToObj(i ->
                        "POST put%d /a%1$d returns W%1$d: body body W%1$d\nobject W%1$d: ids list<Id>\n".formatted(i))
                .collect(Collectors.joining());

        RunResult result = Comparisons.of(users + "alias Id: integer", users + "alias Id: string");

        assertThat(Comparisons.symptoms(result)).containsExactly("breaks-old-client:Id:integer-to-string");
        assertThat(ConsoleSummary.full(result, null))
                .containsOnlyOnce("> POST")
                .contains(
                        "Not compatible: 1 breaking change.",
                        "The type Id changed from integer to string.",
                        "and 35 more",
                        "No order is safe");
        assertThat(result.verdicts()).hasSize(40).allMatch(verdict -> verdict.status() == Status.FAILED);
        assertThat(VerdictText.of(result.verdicts().get(0), null))
                .contains("reverse   new client, old server: $.ids[0] is a string");
        assertThat(result.verdicts().get(39).headline())
                .endsWith("See the example of server/breaking/ExampleService.put0/compatible.");
    }

    @Test
    void theWitnessTakesTheShortestWayThroughRecursiveTypes() {
        String api = "GET get /a returns T\nobject T: far optional<Far>, self list<T>, near optional<Near>\n"
                + "object Far: aVeryLongRequiredField uuid, leaf Leaf\nunion Near: again T, leaf Leaf\nobject Leaf: n ";

        Verdict verdict =
                Comparisons.of(api + "integer", api + "safelong").verdicts().get(0);

        assertThat(verdict.exchange())
                .containsExactly(
                        "> GET /a",
                        "< 200 application/json {\"self\":[],\"near\":{\"type\":\"leaf\",\"leaf\":{\"n\":4294967297}}}");
        assertThat(verdict.finding().rule().location()).hasToString("$.near.leaf.n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            map<string;integer>   | map<uuid;integer>     | old
            map<integer;string>   | map<string;string>    | new
            list<optional<rid>>   | list<rid>             | old
            list<string>          | any                   | old
            O                     | any                   | new
            O                     | map<string;integer>   | new
            U                     | O                     | old
            E                     | string                | new
            binary                | string                | new
            double                | safelong              | old
            java.lang.Long=string | string                | old
            x.Mine=string         | x.Other=string        | none
            java.lang.Long=any    | java.lang.Long=any    | none
            string                | java.lang.Long=any    | old
            O                     | java.lang.Long=any    | old
            safelong              | java.lang.Long=any    | new
            java.lang.Long=any    | any                   | new
            optional<list<rid>>   | list<rid>             | none
            optional<Empty>       | optional<integer>     | new
            list<optional<Empty>> | list<map<rid;rid>>    | new
            list<optional<E>>     | list<map<rid;rid>>    | old
            """)
    void aRequestsFieldBreaksByStructureAlone(String before, String after, String broken) {
        String api =
                "POST put /a: body body T\nobject O: x integer\nunion U: x integer\nenum E: A\nenum Empty\nobject T: a ";

        assertThat(Comparisons.symptoms(Comparisons.of(api + before, api + after)).stream()
                        .map(id -> id.substring(7, 10))
                        .reduce((first, last) -> last))
                .isEqualTo(Optional.of(broken).filter(which -> !which.equals("none")));
    }

    @Test
    void aClientLosesWhatItPassesOverInAMapOrAUnion() {
        String api = "GET get /a returns T\nobject O: x optional<integer>\nunion U: y integer\nalias T: ";

        assertThat(Comparisons.of(api + "O", api + "map<string;integer>").passed())
                .isFalse();
        assertThat(Comparisons.of(api + "O", api + "U").passed()).isFalse();
    }

    @Test
    void eachOfManyChangesInOneMessageHasItsOwnWitness() {
        String fields =
                IntStream.range(0, 30).mapToObj(i -> "f" + i + " string").collect(Collectors.joining(", "));

        RunResult result = Comparisons.of(BOTH_WAYS + "object T: " + fields, BOTH_WAYS + "object T");

        assertThat(result.verdicts()).hasSize(30).allSatisfy(verdict -> assertThat(
                        verdict.symptom().id())
                .isEqualTo("breaks-old-client:T."
                        + verdict.finding().rule().location().name() + ":removed"));
    }

    @Test
    void anErrorBreaksTheEndpointsThatDeclareItOrElseAll() {
        String api = "GET a /a throws Gone\nGET b /b\nerror Other CONFLICT: n %s\nerror Gone NOT_FOUND: n %1$s";

        RunResult result = Comparisons.of(api.formatted("integer"), api.formatted("string"));

        assertThat(result.verdicts())
                .extracting(verdict -> verdict.test().endpoint().name() + " "
                        + verdict.symptom().id())
                .containsExactly(
                        "a breaks-old-client:Gone.n:integer-to-string",
                        "a breaks-old-client:Other.n:integer-to-string",
                        "b breaks-old-client:Other.n:integer-to-string");
        assertThat(result.verdicts().get(0).exchange())
                .last()
                .asString()
                .startsWith("< 404 application/json {\"errorCode\":\"NOT_FOUND\"")
                .endsWith("{\"n\":\"a\"}}");
    }

    @Test
    void aNewRouteBreaksOnlyAParameterThatCanSpellIt() {
        String api = "GET get /a/{id}: path id integer\n";

        assertThat(Comparisons.symptoms(Comparisons.of(api, api + "GET all /a/all")))
                .containsExactly("breaks-new-client:ExampleService.all:added");
    }

    @Test
    void servicesThatShareARouteAreToldApartByName() {
        String one = "GET One.get /a returns string\n";
        String two = "GET Two.get /a returns integer\n";

        assertThat(Comparisons.symptoms(Comparisons.of(one + two, two + one))).isEmpty();
    }

    @Test
    void aServiceThatLeavesASharedRouteBreaksItsOwnClients() {
        String one = "GET One.get /a\n";
        String two = "GET Two.get /a\n";

        assertThat(Comparisons.symptoms(Comparisons.of(one + two, one)))
                .containsExactly("breaks-old-client:Two.get:removed");
        assertThat(Comparisons.symptoms(Comparisons.of(one + two, two)))
                .containsExactly("breaks-old-client:One.get:removed");
        assertThat(Comparisons.symptoms(Comparisons.of(one, two + one)))
                .containsExactly("breaks-new-client:Two.get:added");
        for (RunResult moved : List.of(
                Comparisons.of(one + two, one + "GET Two.get /b"), Comparisons.of(one + "GET Two.get /b", one + two))) {
            assertThat(Comparisons.symptoms(moved))
                    .singleElement()
                    .asString()
                    .startsWith("breaks-old-client:Two.get:GET-");
        }
        assertThat(Comparisons.symptoms(Comparisons.of(one + two, "GET Three.get /a\n" + one)))
                .isEmpty();
    }

    @Test
    void aParameterThatNoLongerTakesTheRestOfThePathBreaksALongerOne() {
        String rest = "GET get /a/{p:.+}: path p string, query q integer";
        String one = rest.replace(":.+", "");

        assertThat(Comparisons.of(rest, one).verdicts()).singleElement().satisfies(verdict -> {
            assertThat(verdict.status()).isEqualTo(Status.FAILED);
            assertThat(verdict.exchange().get(0)).matches("> GET /a/\\w+/b\\?q=\\d+");
        });
        assertThat(Comparisons.of(one, rest).status()).isEqualTo(RunStatus.WARNINGS);
    }

    @Test
    void anErrorBreaksAnEndpointThatEitherVersionLetsThrowIt() {
        String before = "error Gone NOT_FOUND: n integer\nGET a /a";
        String after = "error Gone NOT_FOUND: n string\nGET a /a\nGET b /b throws Gone";

        for (String declared : List.of("", " throws Gone")) {
            assertThat(Comparisons.symptoms(Comparisons.of(before + declared, after)))
                    .contains("breaks-old-client:Gone.n:integer-to-string");
        }
    }

    @Test
    void anErrorThatGainsAParameterWithItsNewNameIsRenamedUnlessAnotherFitsBetter() {
        String before = "GET a /a\nerror Gone NOT_FOUND: id string";
        String after = "GET a /a\nerror Missing NOT_FOUND: id string, why optional<string>";

        assertThat(Comparisons.symptoms(Comparisons.of(before, after)))
                .singleElement()
                .asString()
                .endsWith("Missing");
        assertThat(Comparisons.symptoms(Comparisons.of(before, after + "\nerror Lost NOT_FOUND: id string")))
                .singleElement()
                .asString()
                .endsWith("Lost");
        assertThat(Comparisons.symptoms(Comparisons.of(before, after.replace("id string, ", ""))))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"globs: ['server/**']", "globs: ['**']", "globs: ['**/ExampleService.put/*']"})
    void anImplementationsGlobAcceptsNoBreak(String rule) {
        assertThat(Comparisons.of(WIDE, NARROW, list("rules: [{" + rule + "}]"), false)
                        .count(Status.FAILED))
                .isEqualTo(2);
    }

    @Test
    void theSummaryCountsChangesAndHasNoScore() {
        assertThat(ConsoleSummary.full(Comparisons.of(WIDE, NARROW), null))
                .startsWith("Not compatible: 2 breaking changes.")
                .endsWith("Compared 2 endpoints: new.json against old.json.")
                .doesNotContain("compatible-2", "%");
    }

    @Test
    void aChangeThatIsTooDeepOrTooWideToShowStillFails() {
        String chain = IntStream.range(0, 5000)
                .mapToObj(i -> "object T" + i + ": next optional<T" + (i + 1) + ">\n")
                .collect(Collectors.joining());
        String doubling = IntStream.range(0, 60)
                .mapToObj(i -> "object T%d: a T%d, b T%2$d\n".formatted(i, i + 1))
                .collect(Collectors.joining());

        for (String api : List.of(chain + "object T5000: n ", doubling + "object T60: n ")) {
            String before = "POST put /a: body body T0, query id java.lang.Long=string\n" + api;
            assertThat(Comparisons.of(before + "string", before + "string").passed())
                    .isTrue();
            assertThat(Comparisons.of(before + "string", before + "uuid").verdicts())
                    .singleElement()
                    .satisfies(verdict -> {
                        assertThat(verdict.status()).isEqualTo(Status.FAILED);
                        assertThat(VerdictText.of(verdict, null)).contains("too large to try");
                    });
        }
    }

    @Test
    void aBreakOfNewClientsFailsOnlyUnderStrict() {
        assertThat(Comparisons.of(NARROW, WIDE).status()).isEqualTo(RunStatus.WARNINGS);
        assertThat(Comparisons.of(NARROW, WIDE, IgnoreList.none(), true).passed())
                .isFalse();
    }

    @Test
    void anAcceptedBreakExcusesNoOtherOnItsEndpoint() {
        RunResult result = Comparisons.of(
                WIDE, NARROW, list("rules: [{symptoms: [" + REMOVED + "], reason: Nobody sends it.}]"), true);

        assertThat(result.verdicts())
                .extracting(Verdict::status)
                .containsExactly(Status.FAILED, Status.IGNORED, Status.PASSED);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.isPartial()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ids: [server/breaking/ExampleService.put/compatible]",
                "globs: ['**/ExampleService.put/compatible']"
            })
    void aRuleThatIsNarrowedToAnEndpointCoversEachOfItsBreaks(String narrowed) {
        RunResult result = Comparisons.of(
                WIDE,
                NARROW,
                list("rules: [{symptoms: [breaks-old-client:T.a:removed], %s}, {symptoms: [%s], %1$s}]"
                        .formatted(narrowed, REMOVED)),
                true);

        assertThat(result.count(Status.IGNORED)).isEqualTo(2);
        assertThat(result.passed()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rules:\n  - {symptoms: [accepts-number-as-string], reason: A client's bug.}\n  - {ids: [server/errors/a/b, server/errors/c/d, server/errors/e/f]}\n",
                "server:\n  autoDeserialize:\n    a: ['1']\n    b: ['1']\n    c: ['1']\n"
            })
    void anUpdateAddsAndRemovesBreaksAndLeavesAnImplementationsEntries(String others) throws IOException {
        Path file = Files.writeString(folder.resolve("list.yml"), others);

        IgnoreListUpdate.write(file, Comparisons.of(WIDE, NARROW, list(others), false));
        IgnoreList updated = IgnoreList.load(Source.file(file));

        assertThat(Files.readString(file)).startsWith(others).contains(REMOVED, "the field T.b was removed");
        assertThat(Comparisons.of(WIDE, NARROW, updated, true).status()).isEqualTo(RunStatus.PARTLY_COMPLIANT);
        assertThat(updated.problems(TestChoice.testsOf(SuiteReader.bundled())))
                .noneMatch(problem -> problem.contains("breaks-"));

        RunResult released = Comparisons.of(NARROW, NARROW, updated, false);
        assertThat(released.warnings()).hasSize(2).allMatch(warning -> warning.contains("is stale"));
        IgnoreListUpdate.write(file, released);
        assertThat(file).hasContent(others);
    }

    @Test
    void anEndpointRepeatsOnlySoManyChangesAndItsWorstComesFirst() {
        String api = "POST a /a: body body T\nPOST b /b: body body T\nenum T: KEPT";
        List<String> values = IntStream.range(0, 30).mapToObj(i -> "V" + i).toList();
        IgnoreList allButLast = list(values.stream()
                .limit(29)
                .map(value -> "breaks-old-client:T." + value + ":removed")
                .collect(Collectors.joining(", ", "rules: [{symptoms: [", "]}]")));

        RunResult result = Comparisons.of(api + ", " + String.join(", ", values), api, allButLast, true);

        assertThat(result.verdicts()).hasSize(30 + Limits.BREAKS_PER_ENDPOINT);
        assertThat(result.count(Status.FAILED)).isEqualTo(2);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void versionsWithNothingToCompareAreNeverGreen() {
        assertThatThrownBy(() -> Comparisons.of("enum T: A", "GET get /a"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("old.json", "no endpoint");
    }

    private static RunResult compare(Source before, Source after) {
        return Comparisons.of(before, after, IgnoreList.none(), false);
    }

    private static IgnoreList list(String yaml) {
        return IgnoreList.load(Source.of("list.yml", yaml));
    }
}
