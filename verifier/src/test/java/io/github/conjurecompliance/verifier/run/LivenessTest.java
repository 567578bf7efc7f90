package io.github.conjurecompliance.verifier.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run is green, or an update writes, only if the implementation was shown to work at the start and at the end. */
class LivenessTest {
    private static final String CASES = """
            client:
              autoDeserialize:
                get: {positive: ['1.5', '2.5', '"NaN"'], negative: ['"1.5"', 'true']}
            server:
              autoDeserialize:
                echo: {positive: ['1.5', '2.5', '"NaN"', '3.5'], negative: ['"1.5"', 'true']}
                maybe: {positive: ['null', '7'], negative: ['"7"', '[]']}
            """;
    private static final String[] API = {
        "GET get /get/{index} returns double: path index integer",
        "POST echo /echo returns double: body body double",
        "POST maybe /maybe returns optional<integer>: body body optional<integer>"
    };
    private static final String LIST = "# mine\nserver: {}\n";

    @TempDir
    Path folder;

    private final Trial trial = new Trial(CASES, API);

    @Test
    void aClientThatThrowsOnEveryResponseIsNotTested() {
        RunResult result = trial.ignoringAll().client(Trial.changing(outcome -> Outcome.failure("always")));
        assertThat(result.status()).isEqualTo(RunStatus.NOT_TESTED);
        assertThat(ConsoleSummary.full(result, null))
                .containsOnlyOnce("got no valid call right")
                .contains("always");
    }

    @Test
    void aClientThatCanReadNoBodyIsNotTested() {
        Trial both = new Trial("""
                client:
                  responses:
                    ping: [{}]
                    bytes: [{returns: '""'}]
                    get: [{args: {index: '0'}, returns: '1.5'}]
                """, API[0], "POST ping /ping", "GET bytes /bytes returns binary");

        assertThat(both.ignoringAll()
                        .client(Trial.changing(
                                outcome -> outcome.text().matches("null|\"\"") ? outcome : Outcome.failure("a body")))
                        .status())
                .isEqualTo(RunStatus.NOT_TESTED);
    }

    @Test
    void aClientThatHandsOverNothingIsNotTestedThoughSomeCasesOnlyWarn() {
        assertThat(new Trial(SuiteReader.bundled())
                        .ignoringAll()
                        .client(Trial.changing(outcome -> Outcome.result("null")))
                        .status())
                .isEqualTo(RunStatus.NOT_TESTED);
    }

    @Test
    void aServerThatFailsEverySecondRequestIsNotTested() throws IOException {
        AtomicInteger requests = new AtomicInteger();
        RunResult result = updating()
                .server((request, right) -> requests.incrementAndGet() % 2 == 0 ? OracleServer.status(502) : right);

        assertThat(result.status().isTested()).isFalse();
        assertThat(trial.listToUpdate).hasContent(LIST);
    }

    @ParameterizedTest
    @CsvSource({"404, **", "404, server/*/echo/positive-*", "404, **/negative-*", "400, **", "204, **", "502, **"})
    void aServerWithOneAnswerIsNotTestedWhateverIsSelected(int status, String glob) throws IOException {
        RunResult result = updating().only(glob).server((request, right) -> OracleServer.status(status));
        assertThat(result.status()).isEqualTo(RunStatus.NOT_TESTED);
        assertThat(trial.listToUpdate).hasContent(LIST);
    }

    @Test
    void plainHttpToATlsPortIsOneMessage() {
        Response page = Response.of(400, "text/plain", Bytes.utf8("This port speaks TLS."));
        assertThat(ConsoleSummary.full(trial.server((request, right) -> page), null))
                .containsOnlyOnce("This port speaks TLS.")
                .contains("Not tested", "Check the scheme")
                .doesNotContain("0.0%");
    }

    @ParameterizedTest
    @ValueSource(ints = {502, 400, 0})
    void noOutageGoesOnTheList(int status) throws IOException {
        int requests;
        try (OracleServer healthy = new OracleServer(trial.suite.ir(), (request, right) -> right)) {
            assertThat(trial.server(healthy.uri()).passed()).isTrue();
            requests = healthy.requests.size();
        }
        for (int lasts = 0; lasts < requests; lasts++) {
            RunResult result = updating().server(down(lasts, Integer.MAX_VALUE, status));
            assertThat(result.status().isTested())
                    .as("after %s requests", lasts)
                    .isFalse();
            assertThat(trial.listToUpdate).hasContent(LIST);
        }
    }

    @Test
    void aServerThatIsNotReadyIsNeitherBlamedNorPassed() {
        RunResult result = trial.server(down(0, 1, 502));
        assertThat(result.status()).isEqualTo(RunStatus.NOT_TESTED);
        assertThat(result.untested().get(0).headline()).contains("was not ready");
    }

    @Test
    void aCaseThatSpoilsTheNextCallIsStillJustThatCasesFailure() {
        AtomicBoolean spoilt = new AtomicBoolean();
        RunResult result = trial.server((request, right) ->
                spoilt.getAndSet(request.body().text().contains("NaN")) || spoilt.get() ? null : right);
        assertThat(result.status()).isEqualTo(RunStatus.NOT_COMPLIANT);
        assertThat(result.count(Status.FAILED)).isOne();
    }

    @Test
    void aFailingCaseRunAloneIsAFailureAndNoOutage() {
        RunResult result = trial.only("server/*/echo/positive-" + CaseIds.hash("1.5"))
                .server((request, right) -> request.target().equals("/echo") ? OracleServer.status(500) : right);
        assertThat(result.status()).isEqualTo(RunStatus.NOT_COMPLIANT);
    }

    /** A real bug, an outage, a selection, a list and an update, drawn together. */
    @Test
    void whateverComesTogetherOnlyRealBugsAreExcusedOrListed() throws IOException {
        Random random = new Random(12);
        List<OracleServer.Bug> bugs = List.of(
                (request, right) -> right,
                (request, right) -> request.body().text().equals("true") ? Response.NO_CONTENT : right,
                (request, right) -> request.body().text().equals("1.5") ? OracleServer.status(400) : right,
                (request, right) -> request.target().equals("/maybe") ? OracleServer.status(500) : right);
        List<Set<Case>> failing =
                bugs.stream().map(bug -> withFindings(trial.server(bug))).toList();
        Set<Boolean> outcomes = new HashSet<>();
        for (int round = 0; round < 150; round++) {
            int bug = random.nextInt(bugs.size());
            int from = random.nextInt(20);
            int length = List.of(0, 1, 2, 3, 5, Integer.MAX_VALUE).get(random.nextInt(6));
            // A lone 404 in answer to an invalid request cannot be told from a rejection.
            OracleServer.Bug outage =
                    down(from, length, List.of(502, 503, 0, 404).get(random.nextInt(length == 1 ? 3 : 4)));
            Set<Case> chosen = trial.suite.cases(Side.SERVER).stream()
                    .filter(each -> random.nextInt(3) > 0)
                    .collect(Collectors.toSet());
            updating().selected = test -> chosen.contains(((CaseTest) test).testCase());
            trial.list = random.nextBoolean() ? Examples.EVERYTHING : IgnoreList.none();
            trial.strict = random.nextBoolean();
            trial.listToUpdate = random.nextBoolean() ? trial.listToUpdate : null;
            AtomicReference<Response> last = new AtomicReference<>();
            RunResult result = trial.server((request, right) -> {
                last.set(outage.answer(request, bugs.get(bug).answer(request, right)));
                return last.get();
            });

            String drawn = "round " + round;
            outcomes.add(result.status().isTested());
            if (!result.status().isTested()) {
                assertThat(result.passed()).as(drawn).isFalse();
                assertThat(folder.resolve("list.yml")).as(drawn).hasContent(LIST);
                assertThat(length).as(drawn).isPositive();
                continue;
            }
            assertThat(last.get().status()).as(drawn).isEqualTo(200);
            IgnoreList written = IgnoreList.load(Source.file(folder.resolve("list.yml")));
            assertThat(withFindings(result)).as(drawn).isSubsetOf(failing.get(bug));
            assertThat(trial.suite.cases())
                    .as(drawn)
                    .filteredOn(each -> written.find(new CaseTest(each), null).isPresent())
                    .isSubsetOf(failing.get(bug));
            assertThat(withFindings(result))
                    .as(drawn)
                    .containsAll(
                            failing.get(bug).stream().filter(chosen::contains).toList());
        }
        assertThat(outcomes).hasSize(2);
    }

    private static Set<Case> withFindings(RunResult result) {
        return result.verdicts().stream()
                .filter(verdict -> verdict.finding() != null)
                .map(verdict -> ((CaseTest) verdict.test()).testCase())
                .collect(Collectors.toSet());
    }

    private Trial updating() throws IOException {
        trial.listToUpdate = Files.writeString(folder.resolve("list.yml"), LIST);
        return trial;
    }

    /** The status 0 drops the connection. */
    private static OracleServer.Bug down(int from, int length, int status) {
        AtomicInteger requests = new AtomicInteger();
        return (request, right) -> {
            int since = requests.getAndIncrement() - from;
            return since < 0 || since >= length ? right : status == 0 ? null : OracleServer.status(status);
        };
    }
}
