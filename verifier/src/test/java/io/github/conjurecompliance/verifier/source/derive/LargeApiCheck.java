package io.github.conjurecompliance.verifier.source.derive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.report.Reports;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.run.OracleClient;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.fixtures.RandomApi;
import io.github.conjurecompliance.wire.rule.Side;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeApiCheck {
    @Test
    void aThousandEndpointsDeriveAndRunIn512Megabytes(@TempDir Path folder) throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Process process = new ProcessBuilder(
                        java.toString(),
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Run.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        System.out.println(output);
        assertThat(output).containsPattern("1000 endpoints, (\\d{5,}) cases, \\1 passed");
        assertThat(process.waitFor()).isZero();
    }

    static final class Run {
        public static void main(String[] args) {
            // Half of the endpoints are rich enough to use up their budget.
            List<String> lines = new ArrayList<>(List.of(RandomApi.lines(new Random(1), 1500, 500)));
            for (int i = 0; i < 500; i++) {
                lines.add("object Rich" + i
                        + ": name string, size safelong, at datetime, owner uuid, colour Colour, ratio optional<double>, tags set<string>, more list<T"
                        + i + ">");
                lines.add("POST com.example.warehouse.RichService" + i / 20 + ".store" + i + " /rich" + i
                        + "/{id} header returns Rich" + i + ": path id rid, body body Rich" + i);
            }
            Source ir = Source.of("large.json", Irs.text(lines.toArray(String[]::new)));
            Suite suite = Derivation.derive(ir, DeriveOptions.DEFAULTS, Set.of(Side.CLIENT));
            try (ServerHandle handle = ServerHandle.embedded(suite);
                    Runner runner = new Runner(
                                    new RunConfig(TestChoice.testsOf(suite), IgnoreList.none(), true, Limits.CASE_TIME))
                            .client(handle, OracleClient::new)) {
                suite.cases().forEach(each -> runner.verify(new CaseTest(each)));
                RunResult result = runner.result();
                Reports.write(result, Path.of(args[0]));
                System.out.println(
                        suite.cases().stream().map(Case::endpointKey).distinct().count() + " endpoints, "
                                + result.total() + " cases, " + result.count(Status.PASSED) + " passed, "
                                + (suite.casesSource().content().size() >> 20) + " MiB");
            }
        }
    }
}
