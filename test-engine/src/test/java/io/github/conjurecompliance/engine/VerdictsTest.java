package io.github.conjurecompliance.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;
import static org.junit.platform.launcher.TagFilter.includeTags;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToyServer;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.launcher.TagFilter;
import org.opentest4j.AssertionFailedError;

class VerdictsTest {
    private static Callable<ClientAdapter> client = ToyClient::correct;
    private static Callable<RunningServer> server = ToyServer::correct;

    @ToySuite
    static class Client {
        @ClientUnderTest
        static ClientAdapter client() throws Exception {
            return client.call();
        }
    }

    @ToySuite
    static class BothEnds extends Client {
        @ServerUnderTest
        static RunningServer server() throws Exception {
            return server.call();
        }
    }

    @AfterEach
    void restore() {
        client = ToyClient::correct;
        server = ToyServer::correct;
    }

    @Test
    void aFailureExplainsItself() {
        client = ToyClient::lenient;
        Run run = Run.of(Client.class);

        assertThat(run.failed()).containsExactly("rejects \"true\"");
        assertThat(run.failure())
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageStartingWith("The client accepted a response that it must reject.")
                .hasMessageContainingAll(
                        "/body/receiveFlag/2",
                        "toy/cases.json:6",
                        "mvn test -Dtest='VerdictsTest$Client#client_autoDeserialize_receiveFlag_quoted'");
    }

    @Test
    void aMismatchHasExpectedAndActualValues() {
        client = () -> ToyClient.reading("7", "8");
        AssertionFailedError failure =
                (AssertionFailedError) Run.of(Client.class).failure();

        assertThat(failure.getExpected().getStringRepresentation().strip()).isEqualTo("7");
        assertThat(failure.getActual().getStringRepresentation().strip()).isEqualTo("8");
    }

    @Test
    void theClientsExceptionIsTheCauseWithItsStack() {
        client = () -> ToyClient.reading("false", "no");
        Throwable cause = Run.of(Client.class).failure().getCause();

        assertThat(cause).isInstanceOf(IOException.class).hasMessage("cannot decode no");
        assertThat(cause.getStackTrace()[0].getClassName()).isEqualTo(ToyClient.class.getName());
    }

    @Test
    void aBrokenShouldIsAbortedUnlessStrict() {
        client = () -> ToyClient.reading("0", "false");

        assertThat(Run.of(Client.class).green().abortMessages())
                .singleElement()
                .asString()
                .contains("(should)");
        assertThat(Run.of(Client.class).set("strict", true).failed()).containsExactly("rejects 0");
    }

    @Test
    void aServersFailureHasACurlCommand() {
        server = ToyServer::lenient;
        Run run = Run.of(BothEnds.class);

        assertThat(run.failed()).containsExactly("quoted");
        assertThat(run.failure()).hasMessageContainingAll("curl ", "#server_autoDeserialize_echoFlag_quoted");
    }

    @Test
    void theClientIsCalledOnTheTestsThread() {
        Set<Thread> threads = new HashSet<>();
        client = () -> call -> {
            threads.add(Thread.currentThread());
            return ToyClient.correct().call(call);
        };
        Run.of(Client.class).green();

        assertThat(threads).containsExactly(Thread.currentThread());
    }

    @Test
    void anInterruptThatACaseLeavesBehindDoesNotReachTheNext() {
        client = () -> call -> {
            Outcome outcome = Thread.currentThread().isInterrupted()
                    ? Outcome.unsupported("interrupted")
                    : ToyClient.correct().call(call);
            Thread.currentThread().interrupt();
            return outcome;
        };

        assertThat(Run.of(Client.class).green().passed()).hasSize(7);
    }

    @Test
    void aClientThatHangsCostsItsOwnCase() {
        client = () -> call -> {
            Outcome outcome = ToyClient.correct().call(call);
            if (outcome.text().equals("false")) {
                new CountDownLatch(1).await();
            }
            return outcome;
        };
        Run run = Run.of(Client.class).set("timeoutSeconds", 3);

        assertThat(run.failed()).containsExactly("accepts false");
        assertThat(run.failure()).hasMessageContainingAll("time limit", "3000 ms");
    }

    @Test
    void aFactoryThatThrowsGivesOneFailureAndLeavesTheOtherEndAlone() {
        IllegalStateException thrown = new IllegalStateException("no licence");
        client = () -> {
            throw thrown;
        };
        Run run = Run.of(BothEnds.class);

        assertThat(run.failure())
                .hasMessageContainingAll("The client under test could not be created", "no licence")
                .cause()
                .isSameAs(thrown);
        assertThat(run.abortMessages()).hasSize(6).allMatch(message -> message.startsWith("Not tested."));
        assertThat(run.passed()).containsExactly("yes", "quoted");
    }

    @Test
    void twoOutagesAreBothTold() {
        client = () -> null;
        server = () -> {
            RunningServer stopped = ToyServer.correct();
            stopped.close();
            return RunningServer.at(stopped.baseUri());
        };
        Run run = Run.of(BothEnds.class);

        assertThat(run.failure()).hasMessageContainingAll("client returned null", "cannot be reached");
        assertThat(run.passed()).isEmpty();
    }

    @Test
    void anOutageFailsAPartialRunToo() {
        client = () -> call -> Outcome.result("true");

        assertThat(Run.of(Client.class).filter(includeTags("topic-flags")).failure())
                .hasMessageContaining("No request from the client ever reached");
        assertThat(Run.of(selectMethod(Client.class, "client_autoDeserialize_receiveFlag_yes"))
                        .failed())
                .containsExactly("accepts true");
    }

    /** Surefire reruns the failed test by its id, and calls the build green if it then passes. */
    @Test
    void rerunningWhatAnOutageFailedTestsEveryCase() {
        client = () -> {
            throw new IOException("the port was taken");
        };
        Run first = Run.of(Client.class);
        String id = first.descriptor(first.failed().get(0)).getUniqueId().toString();

        client = ToyClient::lenient;
        assertThat(Run.of(selectUniqueId(id)).failure())
                .hasMessageContainingAll("1 case failed", "client/autoDeserialize/receiveFlag/quoted");
        client = ToyClient::correct;
        assertThat(Run.of(selectUniqueId(id)).green().passed()).containsExactly(Run.NONE_MISSED);
    }

    @Test
    void theLastTestNamesTheCasesThatTheServerNeverSaw() {
        client = () -> call -> call.endpoint().equals("receiveCount")
                ? Outcome.result("7")
                : ToyClient.correct().call(call);
        Run run = Run.of(Client.class);

        assertThat(run.failed()).containsExactly("accepts 7", "rejects 1.5", Run.NONE_MISSED);
        assertThat(run.failures().get(2))
                .hasMessageContainingAll("never saw a request for 2 cases", "client/autoDeserialize/receiveCount/");
    }

    @Test
    void aRunInWhichEveryCaseIsSkippedIsRed(@TempDir Path dir) throws IOException {
        Path cases = Files.writeString(dir.resolve("cases.json"), """
                {"client": {"autoDeserialize": {"receiveFlag": {"negative": ["true", "false"]}}}}""");

        assertThat(Run.of(Client.class).set("testCases", cases).failure()).hasMessageContaining("nothing was tested");
        assertThat(Run.of(Client.class)
                        .set("testCases", cases)
                        .set("only", "**")
                        .failure())
                .hasMessageContaining("nothing was tested");
        assertThat(Run.of(Client.class)
                        .set("testCases", cases)
                        .filter(TagFilter.includeTags("kind-negative"))
                        .failure())
                .hasMessageContaining("nothing was tested");
    }

    @Test
    void eachClassGetsItsOwnReports(@TempDir Path dir) throws IOException {
        server = ToyServer::lenient;
        Run.of(Client.class, BothEnds.class)
                .set("reportDir", dir)
                .set("name", "Toy 2")
                .failure();

        assertThat(dir.resolve(Client.class.getName()).resolve("report.html")).isNotEmptyFile();
        assertThat(statuses(dir, Client.class)).containsOnly("passed").hasSize(6);
        assertThat(statuses(dir, BothEnds.class)).endsWith("passed", "failed").hasSize(8);
        assertThat(dir.resolve(Client.class.getName()).resolve("summary.md"))
                .content(UTF_8)
                .contains("Toy 2");
    }

    @Test
    void anOutageStaysFailedInTheReport(@TempDir Path dir) throws IOException {
        client = () -> null;
        Run.of(Client.class).set("reportDir", dir).failure();

        assertThat(statuses(dir, Client.class)).containsOnly("failed").hasSize(6);
    }

    @Test
    void reportsGoUnderTheBuildDirectory() throws IOException {
        Path dir = Path.of("target/conjure-compliance");
        Files.deleteIfExists(dir.resolve(Client.class.getName()).resolve("report.json"));
        Run.of(Client.class).set("reportDir", "").green();

        assertThat(statuses(dir, Client.class)).hasSize(6);
    }

    @Test
    void aReportThatCannotBeWrittenFailsATest(@TempDir Path dir) throws IOException {
        Run run = Run.of(Client.class).set("reportDir", Files.createFile(dir.resolve("taken")));

        assertThat(run.failed()).containsExactly("the run ends cleanly");
        assertThat(run.failure()).hasMessageContaining("taken");
    }

    static List<String> statuses(Path dir, Class<?> type) throws IOException {
        return new ObjectMapper()
                .readTree(dir.resolve(type.getName()).resolve("report.json").toFile())
                .get("cases")
                .findValuesAsText("status");
    }

    @ToySuite
    static class WithoutFlags {
        @ClientUnderTest
        static ClientAdapter client() {
            return call -> {
                Outcome outcome = ToyClient.correct().call(call);
                return call.endpoint().equals("receiveFlag") && outcome.kind() == Outcome.Kind.RESULT
                        ? Outcome.failure(new IOException("no flags"))
                        : outcome;
            };
        }
    }

    @Test
    void onlyTheFirstCaseOfASymptomIsShownInFullUnlessItRunsAlone() {
        List<Throwable> failures = Run.of(WithoutFlags.class).failures();

        assertThat(failures.get(0))
                .hasMessageContainingAll("symptom   cannot-read-boolean (breaks)", "exchange")
                .hasCauseInstanceOf(IOException.class);
        assertThat(failures.subList(1, failures.size())).hasSize(3).allSatisfy(later -> {
            assertThat(later)
                    .hasNoCause()
                    .hasMessageStartingWith(
                            "cannot-read-boolean, as in client/autoDeserialize/receiveFlag/yes\n  rerun ");
            assertThat(later.getMessage()).hasLineCount(2);
        });
        assertThat(Run.of(WithoutFlags.class).set("only", "**/receiveFlag/no").failure())
                .hasMessageContaining("exchange")
                .hasCauseInstanceOf(IOException.class);
    }
}
