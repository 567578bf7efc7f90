package io.github.conjurecompliance.verifier.source.derive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.value.Mutation;
import io.github.conjurecompliance.verifier.value.TypeOptions;
import io.github.conjurecompliance.verifier.value.ValuePath;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.fixtures.RandomApi;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DerivationTest {
    private static final String API = """
            object Lease: validity safelong, owner java.lang.Long=any
            object Lock: lease Lease, colour optional<Colour>, next list<Lock>
            enum Colour: RED, GREEN
            union Answer: lock Lock, rejected string
            error Busy CONFLICT: holders list<string>
            POST a.Locks.take /a/{name} header returns Lock throws Busy: path name string, query wait optional<integer>, body lock Lock
            GET b.Locks.take /b returns Answer
            GET b.Locks.count /count returns optional<Lease>
            """;

    private static DeriveOptions options(long seed, int budget, List<String> excludeTypes, String samples) {
        return new DeriveOptions(
                seed,
                budget,
                List.of(),
                List.of(),
                excludeTypes,
                samples == null ? null : Source.of("samples.yml", samples));
    }

    private static Suite derive(DeriveOptions options, String... lines) {
        Source ir = Source.of("api.json", Irs.text(lines));
        return Derivation.derive(ir, options, Set.of(Side.CLIENT));
    }

    private static List<String> ids(Suite suite) {
        return suite.cases().stream().map(Case::id).toList();
    }

    @Property(tries = 60, seed = "7")
    void theOracleAcceptsEachPositiveAndRejectsEachNegativeForTheReasonThatItNames(@ForAll long seed) {
        Suite suite = derive(options(seed, 150, List.of(), null), RandomApi.lines(new Random(seed), 6, 3));
        assertThat(suite.cases().stream().map(Case::endpointKey).distinct()).hasSize(3);
        for (Case testCase : suite.cases()) {
            String what = testCase.title() + " " + SuiteWriter.entry(testCase.definition());
            assertThat(testCase.skipReason()).as(what).isNull();
            if (testCase.kind() == Kind.NEGATIVE) {
                Response response = ((ClientStep) testCase.step()).script().response();
                List<Violation> faults =
                        ResponseReader.read(suite.ir(), testCase.endpoint(), response, null).violations().all().stream()
                                .filter(each -> each.rule().duty(Side.CLIENT).rejects())
                                .toList();
                assertThat(faults).as(what).hasSize(1);
                assertNames(
                        testCase.definition().label().title().substring("rejects ".length()),
                        faults.get(0),
                        response.status());
            }
        }
    }

    private static void assertNames(String title, Violation fault, int status) {
        if (title.startsWith("a key of ")) {
            assertThat(fault.location().toString())
                    .as(title)
                    .startsWith("the key of " + title.substring(9, title.indexOf(' ', 9)));
        } else {
            assertThat(title).startsWith((status == 204 ? "$" : fault.location().toString()) + " ");
        }
        boolean absence = title.endsWith(" missing") || title.endsWith(" null") || title.matches(".* spelled \\S+");
        assertThat(Set.of(Rule.MISSING_VALUE, Rule.NULL_VALUE, Rule.MISSING_UNION_TYPE, Rule.MISSING_RESULT)
                        .contains(fault.rule()))
                .as(title + ": " + fault)
                .isEqualTo(absence);
    }

    @Property(tries = 40, seed = "7")
    void eachMutationHasTheDutyThatTheOracleGivesEitherSide(@ForAll long seed) {
        Ir ir = Documents.read(Source.of("api.json", Irs.text(RandomApi.lines(new Random(seed), 6, 3))), Ir::read);
        CaseValues values = CaseValues.of(new TypeOptions(ir, List.of(), null), seed, false);
        for (Type type : ir.types()) {
            for (Mutation mutation : new TypeWalk(values, ValuePath.root(type), 50, Side.SERVER).mutations()) {
                Violations found =
                        Json.read(ir, type, mutation.apply().toString()).violations();
                for (Side side : Side.values()) {
                    assertThat(List.of(
                                    found.duty(side).accepts(), found.duty(side).rejects()))
                            .as("%s for a %s", mutation.description(), side)
                            .containsExactly(
                                    mutation.effect().duty(side).accepts(),
                                    mutation.effect().duty(side).rejects());
                }
            }
        }
    }

    @Test
    void aSuiteIsTheSameOnceItIsWrittenAndReadAgain() {
        Suite derived = derive(DeriveOptions.DEFAULTS, API);

        Suite read = SuiteReader.read(derived.casesSource(), derived.irSource());

        assertThat(ids(read)).isEqualTo(ids(derived));
        assertThat(SuiteWriter.write(read).text())
                .isEqualTo(derived.casesSource().text());
    }

    @Test
    void namesSayWhatIsTested() {
        assertThat(derive(options(0, 500, List.of(), null), API).cases())
                .extracting(Case::title)
                .contains(
                        "rejects $.lease.validity missing",
                        "accepts $.colour GREEN",
                        "accepts $.colour as an unknown value",
                        "accepts $.next null",
                        "accepts $ as the variant rejected",
                        "accepts $ as an unknown variant",
                        "accepts $.lease with an unknown field",
                        "accepts the fullest response",
                        "sends wait present",
                        "raises Example:Busy");
    }

    @Test
    void theSameIrAndSeedGiveTheSameBytes() {
        Bytes first = derive(options(5, 20, List.of(), null), API).casesSource().content();
        assertThat(derive(options(5, 20, List.of(), null), API).casesSource().content())
                .isEqualTo(first);
        assertThat(derive(options(6, 20, List.of(), null), API).casesSource().content())
                .isNotEqualTo(first);
    }

    @Test
    void idsLastWhileTheApiGrows() {
        Suite grown = derive(
                DeriveOptions.DEFAULTS,
                "object Aaa: lock Lock",
                "GET a.Aaa.take /first returns Aaa",
                "GET a.Locks.aaa /second returns Lock",
                API);
        assertThat(ids(grown)).containsAll(ids(derive(DeriveOptions.DEFAULTS, API)));
    }

    @Test
    void theCountFollowsTheTypesAndNotThePaths() {
        List<String> lines = new ArrayList<>(List.of("GET get /get returns T0", "object T18: end string"));
        for (int i = 0; i < 18; i++) {
            lines.add("object T" + i + ": left optional<T" + (i + 1) + ">, right optional<T" + (i + 1) + ">");
        }
        Suite suite = derive(options(0, 100_000, List.of(), null), lines.toArray(String[]::new));
        assertThat(suite.cases()).hasSizeBetween(18, 18 * 15);
        assertThat(suite.notes()).isEmpty();
    }

    @Test
    void saysWhatItLeftOut() {
        List<String> lines = new ArrayList<>(List.of(
                API,
                "object Loop: loop Loop",
                "GET loop /loop returns Loop",
                "POST put /put: header Content-Length safelong, body body binary",
                "GET health /conjure-compliance/health",
                "GET huge /huge returns T0",
                "object T60: end string"));
        for (int i = 0; i < 60; i++) {
            lines.add("object T" + i + ": left T" + (i + 1) + ", right T" + (i + 1));
        }
        Suite suite = derive(options(0, 10, List.of(), null), lines.toArray(String[]::new));
        assertThat(suite.cases()).hasSize(30);
        assertThat(String.join("\n", suite.notes()))
                .contains(
                        "a.Locks.take: the budget of 10 cut",
                        "loop has no cases",
                        "put has no cases: it takes the header Content-Length",
                        "health has no cases",
                        "huge has no cases");
    }

    @Test
    void anExternalTypeUsesItsFallbackOrSamplesOrIsLeftOut() {
        assertThat(derive(DeriveOptions.DEFAULTS, "GET S.get /get returns com.acme.Money=string")
                        .cases()
                        .get(0)
                        .hint())
                .contains("com.acme.Money", "--samples", "--exclude-type");

        Suite sampled = derive(options(0, 500, List.of(), "Long: [41, 42]"), API);
        assertThat(sampled.casesSource().text())
                .contains("\\\"owner\\\":42")
                .doesNotContain("\\\"owner\\\":\\\"", "hint");

        Suite without = derive(options(0, 500, List.of("java.lang.Long"), null), API);
        assertThat(without.casesSource().text()).doesNotContain("owner");
        assertThat(without.cases().stream().map(Case::endpointKey).distinct())
                .containsExactly("b.Locks.count", "b.Locks.take");
        assertThat(without.notes()).first().asString().startsWith("a.Locks.take has no cases");
    }

    @Test
    void aJdkClassAndItsSamplesFitEachFallbackAndMoveNoId() {
        String[] api = {
            "GET S.text /text returns java.lang.Long=string",
            "GET S.any /any returns java.lang.Long=any",
            "GET S.map /map returns map<java.lang.Long=string;integer>"
        };
        Suite known = derive(DeriveOptions.DEFAULTS, api);
        Suite unknown = derive(
                DeriveOptions.DEFAULTS,
                Stream.of(api).map(line -> line.replace("Long", "Odd")).toArray(String[]::new));

        assertThat(known.casesSource().text())
                .contains("\"returns\":\"\\\"1\\\"\"", "\"returns\":\"1\"", "{\\\"1\\\":1}")
                .doesNotContain("hint");
        assertThat(known.cases())
                .extracting(Case::id)
                .isEqualTo(unknown.cases().stream().map(Case::id).toList());
        assertThat(derive(options(0, 500, List.of(), "java.lang.Long: [41]"), api)
                        .casesSource()
                        .text())
                .contains("\"returns\":\"\\\"41\\\"\"", "\"returns\":\"41\"");
    }

    @Test
    void selectsEndpointsByGlob() {
        Suite suite =
                derive(new DeriveOptions(0, 4, List.of("Locks.t*", "count"), List.of("a.Locks"), List.of(), null), API);
        assertThat(suite.cases().stream().map(Case::endpointKey).distinct())
                .containsExactlyInAnyOrder("b.Locks.count", "b.Locks.take");
    }

    @Test
    void aMistakenOptionIsNamed() {
        assertThatThrownBy(() -> derive(new DeriveOptions(0, 4, List.of("Lokcs"), List.of(), List.of(), null), API))
                .hasMessageContaining("the nearest is \"Locks\"");
        assertThatThrownBy(() -> derive(options(0, 4, List.of(), "\nColour: [red]"), API))
                .hasMessageStartingWith("samples.yml:2: this sample of Colour");
        assertThatThrownBy(() -> derive(options(0, 4, List.of("Lose"), null), API))
                .hasMessageContaining("the IR has no type \"Lose\"");
        assertThatThrownBy(() -> derive(DeriveOptions.DEFAULTS, "enum Colour: RED"))
                .hasMessageContaining("no endpoint is left");
    }

    @Test
    void derivesARealApiWithNoContradiction() {
        Path file = Path.of(System.getProperty("project.root"), "..", "shared", "real-apis", "timelock.conjure.json");
        assumeTrue(Files.exists(file), "../shared is not there");
        Suite suite = Derivation.derive(Source.file(file), DeriveOptions.DEFAULTS, Set.of(Side.CLIENT));
        assertThat(suite.cases().stream().map(Case::endpointKey).distinct()).hasSize(34);
        assertThat(suite.cases()).allMatch(testCase -> testCase.skipReason() == null);
    }

    @Test
    void aLargeEnumOrManyErrorsDoNotUseUpTheBudget() {
        List<String> lines =
                new ArrayList<>(List.of("object Row: country Country, count integer", "GET get /get returns Row"));
        lines.add("enum Country: "
                + String.join(
                        ", ", IntStream.range(0, 250).mapToObj(i -> "C" + i).toList()));
        IntStream.range(0, 5).forEach(i -> lines.add("error E" + i + " CONFLICT"));
        Suite suite = derive(DeriveOptions.DEFAULTS, lines.toArray(String[]::new));
        assertThat(suite.cases())
                .extracting(Case::title)
                .contains("rejects $.count missing", "rejects $.count quoted", "accepts $.country as an unknown value");
        assertThat(suite.notes())
                .filteredOn(note -> note.startsWith("The error"))
                .hasSize(2);
    }

    @Test
    void aTypeThatDeclaresNothingHasAnUnknownValueForAClientAndATrueNoteForAServer() {
        String api = """
                enum None
                union Nothing
                object Holder: size integer, maybe optional<None>
                GET none /none returns None
                POST nothing /nothing returns Nothing: body body Nothing
                GET holder /holder returns Holder
                """;
        Suite suite =
                Derivation.derive(Source.of("api.json", Irs.text(api)), DeriveOptions.DEFAULTS, Set.of(Side.values()));

        assertThat(suite.cases()).allMatch(testCase -> testCase.skipReason() == null);
        assertThat(suite.cases(Side.CLIENT))
                .map(testCase -> testCase.endpoint().name() + " " + testCase.title() + " "
                        + testCase.level().label())
                .contains(
                        "none accepts the smallest response must",
                        "none rejects $ as a number must",
                        "nothing sends the smallest request should",
                        "holder accepts $.maybe as an unknown value must");
        assertThat(suite.notes())
                .singleElement()
                .asString()
                .contains("nothing has no cases for a server", "declares nothing");
    }
}
