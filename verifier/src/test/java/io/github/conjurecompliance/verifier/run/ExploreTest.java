package io.github.conjurecompliance.verifier.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.source.derive.Derivation;
import io.github.conjurecompliance.verifier.source.explore.ExploreSource;
import io.github.conjurecompliance.verifier.source.explore.Explorer;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.fixtures.RandomApi;
import io.github.conjurecompliance.wire.http.Message;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random cases: repeatable, shrunk, saved, and subject to the ignore list. */
class ExploreTest {
    private static final Source IR = Source.of(
            "api.json",
            Irs.text(
                    "alias Weight: double",
                    "object Item: name string, weights list<Weight>, tags map<string;integer>",
                    "POST echo /echo returns list<Item>: body body list<Item>"));
    private static final Suite FIXED = SuiteReader.read(
            Source.of(
                    "cases.yml",
                    "server: {autoDeserialize: {echo: {positive: ['[{\"name\":\"a\"}]']}}}\nclient: {responses: {echo: [{args: {body: '[]'}, returns: '[{\"name\":\"a\"}]'}]}}"),
            IR);

    /** Two bugs that no fixed case shows. */
    private static final OracleServer.Bug BUGS = (request, right) -> {
        String body = request.body().text();
        return right.isSuccess() && body.matches("(?s).*[\\[,]\\s*\\d{11,}\\s*[],].*")
                ? OracleServer.status(400)
                : body.contains("addedInALaterVersion") ? Response.NO_CONTENT : right;
    };

    @TempDir
    Path folder;

    private static Explorer explorer(Suite suite, int count, long seed) {
        return Explorer.of(suite, count, DeriveOptions.ofSeed(seed), Set.of(Side.values()));
    }

    private static Trial exploring(Suite suite, int count, long seed) {
        return new Trial(suite, new ExploreSource(suite, explorer(suite, count, seed)));
    }

    private static List<Message> messages(int count, long seed) {
        Explorer explorer = explorer(FIXED, count, seed);
        return explorer.endpoints().stream()
                .flatMap(explorer::draw)
                .map(drawn -> drawn.testCase().step().message())
                .toList();
    }

    @Test
    void theSameSeedGivesTheSameCasesAndAnotherGivesOthers() {
        assertThat(messages(100, 1)).hasSize(200).isEqualTo(messages(100, 1)).isNotEqualTo(messages(100, 2));
    }

    @Test
    void eachSymptomIsShrunkAndTheSavedSuiteShowsItAgain() {
        RunResult result = exploring(FIXED, 600, 0).server(BUGS);
        List<Verdict> failed = result.verdicts().stream()
                .filter(verdict -> verdict.status() == Status.FAILED)
                .toList();

        assertThat(result.isPartial()).isFalse();
        assertThat(failed)
                .map(verdict -> verdict.test().id())
                .startsWith("server/explore/echo/random", "server/explore/echo/random-2");
        assertThat(failed)
                .map(verdict -> verdict.symptom().id())
                .contains("accepts-unknown-field", "rejects-valid-double");
        assertThat(failed).allSatisfy(verdict -> assertThat(((CaseTest) verdict.test())
                        .testCase()
                        .step()
                        .message()
                        .body()
                        .size())
                .isLessThan(60));

        new ExploreSource(FIXED, explorer(FIXED, 0, 0)).writeFiles(result, folder, line -> {});
        Suite saved = SuiteReader.read(Source.file(folder.resolve("explored-cases.json")), IR);
        try (OracleServer server = new OracleServer(saved.ir(), BUGS)) {
            assertThat(new Trial(saved).server(server.uri()).verdicts())
                    .map(Verdict::symptom)
                    .filteredOn(Objects::nonNull)
                    .containsExactlyInAnyOrderElementsOf(
                            failed.stream().map(Verdict::symptom).toList());
        }
    }

    @Test
    void aKnownSymptomHidesNoOtherAndAnUpdateListsTheRestForEverySeed() throws IOException {
        Trial trial = exploring(FIXED, 600, 0);
        trial.listToUpdate = Files.writeString(
                folder.resolve("list.yml"),
                "rules: [{symptoms: [accepts-unknown-field], globs: ['server/autoDeserialize/**'], reason: Mine}]\n");
        trial.list = IgnoreList.load(Source.file(trial.listToUpdate));

        assertThat(trial.server(BUGS).verdicts())
                .filteredOn(verdict -> verdict.finding() != null)
                .allMatch(verdict -> (verdict.status() == Status.IGNORED)
                        == verdict.symptom().id().equals("accepts-unknown-field"))
                .hasSizeGreaterThan(1);
        assertThat(trial.listToUpdate).content(UTF_8).contains("rejects-valid-double", "explore");

        Trial next = exploring(FIXED, 600, 0);
        next.list = IgnoreList.load(Source.file(trial.listToUpdate));
        assertThat(next.server(BUGS).passed()).isTrue();
        assertThat(next.list.problems(TestChoice.testsOf(FIXED))).noneMatch(problem -> problem.contains("explore"));
    }

    @Test
    void aServerThatStopsInTheMidstIsNotTested() {
        AtomicInteger requests = new AtomicInteger();

        assertThat(exploring(FIXED, 200, 0)
                        .ignoringAll()
                        .server((request, right) -> requests.incrementAndGet() > 50 ? OracleServer.status(400) : right)
                        .status())
                .isEqualTo(RunStatus.CUT_SHORT);
    }

    @Test
    void theOraclesOwnClientPassesOnAnyApi() {
        for (int seed = 0; seed < 6; seed++) {
            Source ir = Source.of("api.json", Irs.text(RandomApi.lines(new Random(seed), 6, 4)));
            Trial trial = exploring(Derivation.derive(ir, DeriveOptions.ofSeed(seed), Set.of(Side.CLIENT)), 200, seed)
                    .only("*/explore/**");

            assertThat(trial.client(new OracleClient()).verdicts())
                    .as("seed " + seed)
                    .hasSize(4)
                    .filteredOn(verdict -> verdict.status() != Status.PASSED)
                    .map(verdict -> VerdictText.of(verdict, null))
                    .isEmpty();
        }
    }

    @Test
    void anApplicationIsExploredWithRealValuesAndOnlyWhereItMayBeWritten() {
        Trial trial =
                exploring(Library.trial(DeriveOptions.DEFAULTS).suite, 300, 0).within("*/explore/**");

        try (Library library = new Library()) {
            trial.server(library.server.uri());
            assertThat(library.server.requests).isNotEmpty().noneMatch(Request::isWrite);

            assertThat(trial.writing().server(library.server.uri()).coverage().succeeded())
                    .hasSize(6);
            assertThat(library.shelves).contains(new Value.Uuid(Library.OLD_SHELF));
        }
    }
}
