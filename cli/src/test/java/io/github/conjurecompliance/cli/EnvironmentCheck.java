package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar runs the whole suite at each end, in a usual environment and in an awkward one. */
class EnvironmentCheck {
    private static final String IR =
            Launched.ROOT.resolve("verification-api.conjure.json").toString();

    @TempDir
    Path directory;

    @Test
    void verdictsDoNotDependOnLocaleZoneCharsetOrProxy() throws Exception {
        int dead = Launched.freePort();
        Map<String, String> environment =
                new HashMap<>(Map.of("LC_ALL", "C", "TZ", "Asia/Kathmandu", "no_proxy", "", "NO_PROXY", ""));
        Stream.of("http_proxy", "HTTP_PROXY", "https_proxy", "ALL_PROXY")
                .forEach(name -> environment.put(name, "http://127.0.0.1:" + dead));
        List<String> jvm = List.of(
                "-Duser.language=tr",
                "-Duser.country=TR",
                "-Duser.timezone=Asia/Kathmandu",
                "-Dfile.encoding=ISO-8859-9",
                "-Dhttp.proxyHost=127.0.0.1",
                "-Dhttp.proxyPort=" + dead,
                "-Dhttp.nonProxyHosts=");
        try (MirrorServer server = new MirrorServer()) {
            for (List<String> args : List.of(
                    Invocation.words("verify-client", "--", OracleClient.command(IR, "lenient")),
                    List.of("verify-server", "--base-url", server.url()))) {
                Map<String, String> plain = verdicts(Map.of(), List.of(), args);
                assertThat(plain).containsValues("passed", "failed");
                assertThat(verdicts(environment, jvm, args)).isEqualTo(plain);
            }
        }
    }

    private Map<String, String> verdicts(Map<String, String> environment, List<String> jvm, List<String> args)
            throws Exception {
        Path reports = Files.createTempDirectory(directory, "report");
        List<String> all = Invocation.words(args.get(0), "--report-dir", reports, args.subList(1, args.size()));
        try (Launched run = Launched.jar(directory, environment, jvm, all)) {
            assertThat(run.exitCode()).as(run.err()).isEqualTo(1);
            assertThat(run.err()).isEmpty();
        }
        Map<String, String> verdicts = new TreeMap<>();
        for (JsonNode verdict : new ObjectMapper()
                .readTree(reports.resolve("report.json").toFile())
                .get("cases")) {
            verdicts.put(verdict.get("id").asText(), verdict.get("status").asText());
        }
        return verdicts;
    }
}
