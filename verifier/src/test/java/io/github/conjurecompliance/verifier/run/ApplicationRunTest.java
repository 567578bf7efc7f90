package io.github.conjurecompliance.verifier.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.source.derive.Derivation;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.fixtures.RandomApi;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What counts as right from a server with logic and state of its own. */
class ApplicationRunTest {
    private final Trial trial = Library.trial(DeriveOptions.DEFAULTS).disposable();

    @Test
    void aCorrectServerPassesEveryCaseAndEveryEndpointSucceeds() {
        trial.strict = true;
        RunResult result = run((request, right) -> right);

        assertThat(Trial.statuses(result)).hasSizeGreaterThan(150).containsOnly(Status.PASSED);
        assertThat(result.status()).isEqualTo(RunStatus.COMPLIANT);
        assertThat(ConsoleSummary.brief(result, null)).contains("7 of 7 endpoints reached, 5 of 5 results decoded");
    }

    @Test
    void aServerThatWantsUniqueTextIsTestedInFullRunAfterRun() {
        Set<Bytes> labels = new HashSet<>();
        try (Library library = new Library((request, right) -> request.path().equals("/shelves")
                        && request.isWrite()
                        && right.isSuccess()
                        && !labels.add(request.body())
                ? Library.error(ErrorCode.CONFLICT, "Default:Conflict")
                : right)) {
            for (int run = 0; run < 3; run++) {
                assertThat(trial.server(library.server.uri()).status()).isEqualTo(RunStatus.COMPLIANT);
            }
        }
    }

    @Test
    void aRunWithARejectionThatProvesNothingIsNotCompliant() {
        AtomicInteger made = new AtomicInteger();
        RunResult result = run((request, right) -> request.method().equals("DELETE") && made.incrementAndGet() > 1
                ? Library.error(ErrorCode.CONFLICT, "Default:Conflict")
                : right);

        assertThat(result.coverage().isWhole()).isTrue();
        assertThat(result.status()).isEqualTo(RunStatus.NO_FAILURES);
    }

    @Test
    void twoRunsSendTheSameRequestsButForTheirMadeUpNames() {
        try (Library first = new Library();
                Library second = new Library()) {
            trial.server(first.server.uri());
            trial.server(second.server.uri());
            Function<Library, Stream<String>> sent = library -> library.server.requests.stream()
                    .map(request -> request.target() + request.body().text());
            UnaryOperator<String> withoutNames =
                    text -> text.replaceAll("test\\p{XDigit}{9}(\\p{XDigit}|%25\\d\\d)|7e57[-\\p{XDigit}]{32}", "NAME");

            assertThat(sent.apply(second).map(withoutNames))
                    .containsExactlyElementsOf(
                            sent.apply(first).map(withoutNames).toList());
            assertThat(sent.apply(second).filter(text -> text.startsWith("/tags/test")))
                    .isNotEmpty()
                    .doesNotContainAnyElementsOf(sent.apply(first).toList());
        }
    }

    @Test
    void valuesThatATestSetsInCodeAreSentAndItsHookResetsTheServerBeforeEachScenario() {
        AtomicInteger resets = new AtomicInteger();
        trial.inCode = server -> server.value("NewBook.title", "Emma")
                .value("ShelfId", Library.OLD_SHELF)
                .reset(resets::incrementAndGet);
        try (Library library = new Library()) {
            RunResult result = trial.within("**.addBook/stores-the-*").server(library.server.uri());

            assertThat(Trial.statuses(result)).containsExactly(Status.PASSED, Status.PASSED);
            assertThat(resets).hasValue(2);
            assertThat(library.server.requests)
                    .filteredOn(Request::isWrite)
                    .isNotEmpty()
                    .allMatch(request -> request.path().contains(Library.OLD_SHELF.toString())
                            && request.body().text().contains("\"Emma\""));
        }
    }

    @Test
    void aValueInCodeForWhatTheIrLacksEndsTheRunAndNamesTheKey() {
        trial.inCode = server -> server.value("titel", "Emma");
        assertThat(ConsoleSummary.brief(run((request, right) -> right), null))
                .contains("Not tested", "\"titel\"", "title");
    }

    @Test
    void aSuiteThatWasWrittenOutRunsTheSame() {
        Suite both = Derivation.derive(trial.suite.irSource(), DeriveOptions.DEFAULTS, Set.of(Side.values()));
        Suite read = SuiteReader.read(both.casesSource(), both.irSource());
        try (Library library = new Library()) {
            RunResult result = new Trial(read).disposable().server(library.server.uri());

            assertThat(result.status()).isEqualTo(RunStatus.COMPLIANT);
            assertThat(result.verdicts())
                    .map(verdict -> verdict.test().id())
                    .isEqualTo(TestChoice.testsOf(trial.suite).tests().stream()
                            .map(TestInfo::id)
                            .toList());
        }
        assertThat(SuiteWriter.clientDigest(read))
                .isEqualTo(Derivation.derive(both.irSource(), DeriveOptions.DEFAULTS, Set.of(Side.CLIENT))
                        .digest());
    }

    @ParameterizedTest
    @CsvSource({
        "400, , --header",
        "400, INVALID_ARGUMENT, --samples",
        "401, , --token-env",
        "403, PERMISSION_DENIED, --token-env",
        "404, , the path of the base URL",
        "404, NOT_FOUND, the path of the base URL",
        "500, INTERNAL, the server's log"
    })
    void aServerWithOneAnswerPassesNothingAndTheMessageSaysWhatToCheck(int status, ErrorCode code, String advice) {
        trial.ignoringAll();
        RunResult result =
                run((request, right) -> code == null ? OracleServer.status(status) : Library.error(code, "Example:No"));

        assertThat(result.status()).isEqualTo(RunStatus.NOT_TESTED);
        assertThat(result.count(Status.PASSED)).isZero();
        assertThat(ConsoleSummary.brief(result, null))
                .containsOnlyOnce(
                        advice.equals("--token-env") ? "rejects the token" : "No endpoint answered with success")
                .contains(advice);
    }

    @Test
    void aCaseAloneDoesNotPassOnAnError() {
        trial.within("**.listShelves/answers-the-smallest*");

        assertThat(run((request, right) -> Library.error(ErrorCode.NOT_FOUND, "Default:NotFound"))
                        .status())
                .isEqualTo(RunStatus.NOT_TESTED);
    }

    @ParameterizedTest
    @CsvSource({"NOT_FOUND, --samples", "PERMISSION_DENIED, --token-env"})
    void aRejectionWithTheAnswerOfItsControlIsSkipped(ErrorCode code, String advice) {
        RunResult result = run((request, right) -> isGetBook(request) ? Library.error(code, "Default:No") : right);

        assertThat(result.verdicts())
                .filteredOn(verdict -> verdict.test().endpoint().name().equals("getBook")
                        && verdict.test().kind() == Kind.NEGATIVE)
                .isNotEmpty()
                .allMatch(verdict ->
                        verdict.status() == Status.SKIPPED && verdict.headline().contains(advice));
        assertThat(result.status()).isEqualTo(RunStatus.NOT_COMPLIANT);
        assertThat(ConsoleSummary.brief(result, null))
                .contains("6 of 7", "No valid success came from ExampleService.getBook", advice);
    }

    @Test
    void anErrorOfTheApplicationsOwnIsRightEvenWithA500() {
        RunResult result =
                run((request, right) -> isGetBook(request) && request.query().equals("copy=0")
                        ? Library.error(ErrorCode.FAILED_PRECONDITION, "Example:Closed")
                        : right);

        assertThat(Trial.statuses(result)).containsOnly(Status.PASSED);
    }

    @ParameterizedTest
    @CsvSource({
        "**.getBook/rejects-copy-missing*, getBook, control",
        "**.getBook/answers-the-smallest*, addBook, set-up call"
    })
    void aWrongAnswerToAControlOrASetUpCallFailsTheCase(String glob, String endpoint, String where) {
        trial.within(glob);
        RunResult result = run((request, right) -> right.status() == 200
                        && request.path().contains("/books")
                        && isGetBook(request) == endpoint.equals("getBook")
                ? new Response(
                        200, right.headers(), Bytes.utf8(right.body().text().replace("title", "name")), right.framing())
                : right);

        assertThat(result.verdicts()).singleElement().satisfies(verdict -> {
            assertThat(verdict.symptom().id()).isEqualTo("writes-missing-field");
            assertThat(verdict.finding().details().get("where")).contains(where);
        });
    }

    @Test
    void aWriteThatFailsOnlyTheFirstTimeIsAFailure() {
        RunResult result = run((request, right) -> request.path().equals("/tags")
                        && right.isSuccess()
                        && request.body().text().contains("\u00e9")
                ? Library.error(ErrorCode.INTERNAL, "Default:Internal")
                : right);

        assertThat(result.status()).isEqualTo(RunStatus.NOT_COMPLIANT);
        assertThat(Verdict.bySymptom(result.verdicts()).keySet())
                .map(Symptom::id)
                .contains("internal-error-on-non-ascii-text");
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 404, 502, 0})
    void aServerThatStopsWorkingCutsTheRunShort(int status) {
        AtomicInteger requests = new AtomicInteger();
        trial.ignoringAll();
        RunResult result = run((request, right) ->
                requests.incrementAndGet() < 100 ? right : status == 0 ? null : OracleServer.status(status));

        assertThat(result.status()).isEqualTo(RunStatus.CUT_SHORT);
    }

    @Test
    void aResultThatIsLargerThanTheKitChecksIsNotTheServersFault() {
        trial.within("**.listShelves/answers-the-smallest*");
        Response large = Response.of(200, "application/json", Bytes.utf8("[" + "1".repeat(9 << 20) + "]"));

        assertThat(run((request, right) -> large).verdicts()).singleElement().satisfies(verdict -> {
            assertThat(verdict.status()).isEqualTo(Status.SKIPPED);
            assertThat(verdict.headline()).contains("larger than the kit checks");
        });
    }

    @Test
    void aServerThatFollowsTheOraclePassesEveryCaseOfAnyApi() {
        for (int seed = 0; seed < 8; seed++) {
            Source ir = Source.of("api.json", Irs.text(RandomApi.lines(new Random(seed), 6, 4)));
            Trial drawn = new Trial(Derivation.derive(ir, DeriveOptions.DEFAULTS, Set.of(Side.SERVER))).disposable();
            drawn.strict = true;
            Smallest smallest = new Smallest(drawn.suite.ir());
            try (OracleServer server = new OracleServer(
                    drawn.suite.ir(),
                    (endpoint, arguments) -> ResponseWriter.write(
                            endpoint.returns() == null ? Value.ABSENT : smallest.of(endpoint.returns())),
                    (request, right) -> right)) {
                assertThat(drawn.server(server.uri()).verdicts())
                        .as("seed " + seed)
                        .hasSizeGreaterThan(50)
                        .filteredOn(verdict -> verdict.status() != Status.PASSED && !Trial.doesNotApply(verdict))
                        // The smallest result may be empty, and then shows nothing of its type.
                        .filteredOn(verdict ->
                                !verdict.test().name().equals("succeeds") || verdict.status() != Status.SKIPPED)
                        .map(verdict -> VerdictText.of(verdict, null))
                        .isEmpty();
            }
        }
    }

    private static boolean isGetBook(Request request) {
        return request.method().equals("GET") && request.path().contains("/books/");
    }

    private RunResult run(OracleServer.Bug bug) {
        try (Library library = new Library(bug)) {
            return trial.server(library.server.uri());
        }
    }
}
