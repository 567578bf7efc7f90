package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.CaseIds;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.rule.Side;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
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
    Predicate<Case> selected = testCase -> true;

    Trial(Suite suite) {
        this.suite = suite;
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
        access = new ServerAccess(true, null, null, Headers.NONE, Trust.JVM);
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
                        suite.cases(Side.SERVER).stream()
                                .filter(each -> !bounded || selected.test(each))
                                .toList(),
                        () -> RunningServer.at(base)));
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

    static List<Status> statuses(RunResult result) {
        return result.verdicts().stream().map(Verdict::status).toList();
    }

    private RunResult run(Side side, Consumer<Runner> plugIn) {
        RunConfig config = new RunConfig("Mine", suite, list, strict, Duration.ofSeconds(10), null, listToUpdate);
        try (Runner runner = new Runner(config)) {
            plugIn.accept(runner);
            suite.cases(side).stream().filter(selected).forEach(runner::verify);
            config.publish(runner.result(), ConsoleSummary::full, text -> {});
            return runner.result();
        }
    }
}
