package io.github.conjurecompliance.verifier.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a server receives, and what it never does. */
class SafetyTest {
    private final Library library = new Library();
    private final Trial trial = Library.trial(DeriveOptions.DEFAULTS);

    @AfterEach
    void stop() {
        library.close();
    }

    @Test
    void withoutLeaveOnlyReadsAreSentAndTheSummarySaysWhatWasLeftOut() {
        RunResult result = trial.server(library.server.uri());

        assertThat(library.server.requests).map(Request::method).containsOnly("GET", "OPTIONS");
        assertThat(Verdict.bySymptom(result.verdicts()).keySet())
                .as("there is no book and no tag to read")
                .map(Symptom::id)
                .containsExactly("endpoint-not-reached");
        assertThat(ConsoleSummary.brief(result, null))
                .contains(
                        "--allow-writes (allowWrites) to test 4 more endpoints: ExampleService.addBook,",
                        "1 of 7 endpoints");
        assertThat(library.server.requests).as("a read may use what is there").anyMatch(request -> request.path()
                .contains(Library.OLD_SHELF.toString()));
    }

    @Test
    void oneCaseSendsItsSetUpCallsItselfAndItsControlAndCleansUp() {
        assertThat(trial.writing()
                        .within("**.getBook/rejects-copy-missing*")
                        .server(library.server.uri())
                        .passed())
                .isTrue();

        assertThat(library.calls())
                .containsExactly(
                        "POST /shelves",
                        "POST /shelves",
                        "POST /shelves/*/books",
                        "GET /shelves/*/books/*",
                        "GET /shelves/*/books/*",
                        "DELETE /shelves/*",
                        "DELETE /shelves/*");
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 404, 500})
    void aFailingServerGetsNoProbeOutsideTheSelection(int status) {
        try (Library broken = new Library((request, right) -> OracleServer.status(status))) {
            trial.writing().within("**.listShelves/*").server(broken.server.uri());

            assertThat(broken.calls()).containsOnly("GET /shelves");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"server/*/echoIntegerField/*", "server/*/echoIntegerField/quoted"})
    void theSameHoldsForAnEchoServer(String glob) {
        Trial bundled = new Trial(SuiteReader.bundled()).within(glob).ignoringAll();
        try (OracleServer broken = new OracleServer(bundled.suite.ir(), (request, right) -> OracleServer.status(400))) {
            assertThat(bundled.server(broken.uri()).status()).isEqualTo(RunStatus.NOT_TESTED);
            assertThat(broken.requests).map(Request::path).containsOnly("/body/echoIntegerField");
        }
    }

    @Test
    void anEndpointThatIsLeftOutIsNotEvenASetUpCall() {
        for (DeriveOptions options : List.of(
                new DeriveOptions(0, 96, List.of(), List.of("addShelf"), List.of(), null),
                new DeriveOptions(0, 96, List.of("*Book", "removeShelf", "listShelves"), List.of(), List.of(), null))) {
            Library.trial(options).writing().server(library.server.uri());
        }

        assertThat(library.calls()).contains("GET /shelves").doesNotContain("POST /shelves", "DELETE /shelves/*");
        assertThat(library.server.requests)
                .as("a write keeps off what was there")
                .noneMatch(request -> request.isWrite() && request.path().contains(Library.OLD_SHELF.toString()));
    }

    @Test
    void aWholeRunDeletesOnlyWhatItMade() {
        trial.writing().server(library.server.uri());

        assertThat(library.shelves).containsExactly(new Value.Uuid(Library.OLD_SHELF));
    }

    @Test
    void anIdThatComesBackTheSameEachTimeIsNotTheRunsToDelete() {
        Response old = ResponseWriter.write(new Value.Uuid(Library.OLD_SHELF));
        try (Library signsIn = new Library(
                (request, right) -> request.method().equals("POST") && right.status() == 200 ? old : right)) {
            trial.writing().within("**.removeShelf/*").server(signsIn.server.uri());

            assertThat(signsIn.calls()).contains("POST /shelves").doesNotContain("DELETE /shelves/*");
            assertThat(signsIn.shelves).contains(new Value.Uuid(Library.OLD_SHELF));
        }
    }

    @Test
    void aSampleTakesThePlaceOfTheSetUpCall() {
        Source samples = Source.of("samples.yml", "ShelfId: ['" + Library.OLD_SHELF + "']");
        RunResult result = Library.trial(new DeriveOptions(0, 96, List.of(), List.of(), List.of(), samples))
                .writing()
                .within("**.addBook/*")
                .server(library.server.uri());

        assertThat(Trial.statuses(result)).containsOnly(Status.PASSED);
        assertThat(library.calls()).doesNotContain("POST /shelves");
    }

    @ParameterizedTest
    @ValueSource(ints = {429, 503})
    void aBusyServerIsAskedAgain(int status) {
        AtomicInteger requests = new AtomicInteger();
        try (Library busy = new Library(
                (request, right) -> requests.incrementAndGet() % 3 == 0 ? right : OracleServer.status(status))) {
            assertThat(Trial.statuses(trial.within("**.listShelves/answers*").server(busy.server.uri())))
                    .containsOnly(Status.PASSED);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {429, 503})
    void aServerThatStaysBusyIsAskedABoundedNumberOfTimesAndPassesNothing(int status) {
        try (Library busy = new Library((request, right) -> OracleServer.status(status))) {
            assertThat(trial.writing().server(busy.server.uri()).status()).isEqualTo(RunStatus.NOT_TESTED);
            assertThat(busy.server.requests).hasSizeBetween(5, 60);
        }
    }

    @Test
    void aConnectionIsKeptExceptAfterARejectedBody() {
        trial.within("**.getTag/*").server(library.server.uri());
        trial.within("**.listShelves/*").server(library.server.uri());
        assertThat(library.server.connections).hasSize(2);

        library.server.connections.clear();
        RunResult result = trial.writing().within("**.addShelf/rejects*").server(library.server.uri());
        assertThat(library.server.connections).hasSize(result.verdicts().size() + 1);
    }
}
