package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.rule.Side;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** One run of a small suite, with the settings that a test cares about. */
final class Trial {
    final Suite suite;
    IgnoreList list = IgnoreList.none();
    boolean strict;
    Path listToUpdate;
    ServerAccess access = ServerAccess.DEFAULTS;
    boolean bounded;
    boolean disposable;
    UnaryOperator<RunningServer> inCode = server -> server;
    Predicate<TestInfo> selected = test -> true;
    final TestSet tests;

    Trial(Suite suite, TestSource... more) {
        this.suite = suite;
        this.tests = TestChoice.testsOf(suite, more);
    }

    Trial(String cases, String... api) {
        this(SuiteReader.read(Source.of("cases.yml", cases), Source.of("api.json", Irs.text(api))));
    }

    Trial only(String glob) {
        selected = testCase -> CaseIds.glob(glob).test(testCase.id());
        return this;
    }

    /** As the fronts select: nothing else may be called. */
    Trial within(String glob) {
        bounded = true;
        return only(glob);
    }

    Trial writing() {
        access = ServerAccess.of(true, null, Map.of(), List.of(), Trust.JVM);
        return this;
    }

    Trial disposable() {
        disposable = true;
        return this;
    }

    Trial ignoringAll() {
        list = Examples.EVERYTHING;
        return this;
    }

    RunResult client(ClientAdapter adapter) {
        try (ServerHandle handle = ServerHandle.embedded(suite)) {
            return run(Side.CLIENT, runner -> runner.client(handle, () -> adapter));
        }
    }

    RunResult server(OracleServer.Bug bug) {
        try (OracleServer server = new OracleServer(suite.ir(), bug)) {
            return server(server.uri());
        }
    }

    RunResult server(URI base) {
        return run(
                Side.SERVER,
                runner -> runner.server(
                        access,
                        tests.tests(Side.SERVER).stream()
                                .filter(each -> !bounded || selected.test(each))
                                .toList(),
                        () -> inCode.apply(disposable ? RunningServer.at(base).disposable() : RunningServer.at(base))));
    }

    /** A client that is right, and whose outcome is then changed. */
    static ClientAdapter changing(UnaryOperator<Outcome> change) {
        OracleClient correct = new OracleClient();
        return new ClientAdapter() {
            @Override
            public Outcome call(Call call) {
                return change.apply(correct.call(call));
            }

            @Override
            public void close() {
                correct.close();
            }
        };
    }

    /** Without the scenarios that do not apply, since the run has no real token or second user, or the server validates nothing. */
    static List<Status> statuses(RunResult result) {
        return result.verdicts().stream()
                .filter(verdict -> !doesNotApply(verdict))
                .map(Verdict::status)
                .toList();
    }

    static boolean doesNotApply(Verdict verdict) {
        return verdict.status() == Status.SKIPPED
                && Set.of("refuses-an-unknown-token", "refuses-another-user", "stores-no-rejected-request")
                        .contains(verdict.test().name())
                && !verdict.isUnproven();
    }

    private RunResult run(Side side, Consumer<Runner> plugIn) {
        RunConfig config = new RunConfig("Mine", tests, list, strict, Duration.ofSeconds(10), null, listToUpdate);
        try (Runner runner = new Runner(config)) {
            plugIn.accept(runner);
            tests.tests(side).stream().filter(selected).forEach(runner::verify);
            config.publish(runner.result(), ConsoleSummary::full, text -> {});
            return runner.result();
        }
    }
}
