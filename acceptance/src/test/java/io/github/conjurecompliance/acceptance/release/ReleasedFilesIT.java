package io.github.conjurecompliance.acceptance.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.acceptance.Jar;
import io.github.conjurecompliance.acceptance.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The files that users keep open in every later version, and the ids in them still name cases. */
class ReleasedFilesIT {
    private static final String RELEASES = "io.github.conjurecompliance.acceptance.release.Release#all";
    private static final ObjectMapper MAPPER = new ObjectMapper();

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(RELEASES)
    void itsSuiteAndIgnoreListGiveTheVerdictsOfItsReport(Release release) throws IOException {
        List<String> recorded = new ArrayList<>();
        MAPPER.readTree(release.file("report.json").toFile()).get("cases").forEach(each -> recorded.add(verdict(each)));

        Report report = Report.of(
                Example.test("ParcelsComplianceTest"),
                folder,
                Map.of(
                        "testCases", release.file("derived-suite.json").toString(),
                        "ir", release.file("parcels.conjure.json").toString(),
                        "ignored", release.file("ignored.yml").toString(),
                        "strict", "true"));

        assertThat(report.red()).isFalse();
        assertThat(report.withStatus("ignored")).isNotEmpty();
        assertThat(report.cases().stream().map(each -> verdict(each.json()))).containsExactlyElementsOf(recorded);
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void itsReportOpensWhole(Release release) throws Exception {
        JsonNode report = MAPPER.readTree(release.file("report.json").toFile());

        Jar.run(
                "compare",
                "--out",
                folder.toString(),
                release.file("report.json").toString());

        String page = Files.readString(folder.resolve("matrix.html"));
        assertThat(report.get("cases")).isNotEmpty().allSatisfy(each -> assertThat(page)
                .contains(each.get("id").asText(), each.at("/listed/reason").asText()));
        assertThat(folder.resolve("matrix.md"))
                .content(UTF_8)
                .contains("(" + report.at("/counts/passed") + "/"
                        + report.get("cases").size() + ")");
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theBundledSuiteKeepsEveryId(Release release) throws IOException {
        List<String> released = new ArrayList<>();
        for (String line : release.lines("case-ids.txt")) {
            String[] words = line.split(" ", -1);
            Stream.of(words).skip(1).forEach(name -> released.add(words[0] + name));
        }

        released.removeAll(new HashSet<>(ids(Release.ROOT.resolve("test-cases.json"), "client")));
        released.removeAll(new HashSet<>(ids(Release.ROOT.resolve("test-cases.json"), "server")));

        assertThat(released).as("ids that are gone").isEmpty();
    }

    static List<Arguments> derivations() throws IOException {
        List<Arguments> rows = new ArrayList<>();
        for (Release release : Release.all()) {
            release.lines("derived-ids.tsv").stream().skip(1).forEach(row -> rows.add(Arguments.of(release, row)));
        }
        return rows;
    }

    /** The budget is shared, so a client's case that is added pushes out one that is in someone's ignore list. */
    @ParameterizedTest
    @MethodSource("derivations")
    void derivingGivesTheSameIds(Release release, String row) throws Exception {
        String[] cells = row.replace("RELEASE", release.file("").toString())
                .replace("ROOT", Release.ROOT.toString())
                .split("\t", -1);
        assumeTrue(Files.exists(Path.of(cells[0])), "Skipped: there is no " + cells[0]);
        Path suite = folder.resolve("suite.json");
        List<String> command = new ArrayList<>(List.of("derive", "--ir", cells[0], "--out", suite.toString()));
        Stream.of(cells[1].split(" ")).filter(word -> !word.isEmpty()).forEach(command::add);

        Jar.run(command.toArray(String[]::new));

        List<String> ids = ids(suite, "client").stream().sorted().toList();
        byte[] digest = MessageDigest.getInstance("SHA-256")
                .digest(String.join("\n", ids).getBytes(UTF_8));
        assertThat(ids.size() + " " + HexFormat.of().formatHex(digest)).isEqualTo(cells[2] + " " + cells[3]);
    }

    /** For a suite in which every case has a name. */
    private static List<String> ids(Path suite, String side) throws IOException {
        List<String> ids = new ArrayList<>();
        for (Map.Entry<String, JsonNode> section :
                MAPPER.readTree(suite.toFile()).get(side).properties()) {
            for (Map.Entry<String, JsonNode> endpoint : section.getValue().properties()) {
                JsonNode cases = endpoint.getValue();
                for (JsonNode label : cases.isArray() ? cases.findValues("label") : cases.get("labels")) {
                    ids.add(String.join(
                            "/",
                            side,
                            section.getKey(),
                            endpoint.getKey(),
                            label.get("name").asText()));
                }
            }
        }
        return ids;
    }

    private static String verdict(JsonNode each) {
        return each.get("id") + " " + each.get("status") + " " + each.at("/listed/reason");
    }
}
