package io.github.conjurecompliance.acceptance.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.acceptance.Jar;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.cli.InProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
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
    private static final String SINCE_1_1 = "io.github.conjurecompliance.acceptance.release.Release#withApplications";
    private static final ObjectMapper MAPPER = new ObjectMapper();

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(RELEASES)
    void itsSuiteAndIgnoreListGiveTheVerdictsOfItsReport(Release release) throws IOException {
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
        assertThat(report.cases().stream().map(each -> verdict(each.json())))
                .containsExactlyElementsOf(verdicts(release, "report.json"));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void itsReportsOpenWhole(Release release) throws Exception {
        assertThat(release.filesEndingIn("report.json")).isNotEmpty().allSatisfy(this::opensWhole);
    }

    private void opensWhole(Path file) throws Exception {
        JsonNode report = MAPPER.readTree(file.toFile());

        InProcess.run("compare", "--out", folder.toString(), file.toString());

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
        assertThat(idsThatAreGone(release, "case-ids.txt", Release.ROOT.resolve("test-cases.json")))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource(SINCE_1_1)
    void theShapesSuiteAndDerivedSuitesKeepEveryId(Release release) throws Exception {
        String ir = release.file("parcels.conjure.json").toString();
        Path plain = folder.resolve("plain.json");
        Path sampled = folder.resolve("sampled.json");
        Jar.run("derive", "--ir", ir, "--out", plain.toString());
        InProcess.run(
                "derive", "--ir", ir, "--samples", release.file("samples.yml").toString(), "--out", sampled.toString());

        assertThat(idsThatAreGone(release, "shapes-case-ids.txt", Release.ROOT.resolve("shapes-test-cases.json")))
                .isEmpty();
        assertThat(idsThatAreGone(release, "application-case-ids.txt", plain)).isEmpty();
        assertThat(idsThatAreGone(release, "sampled-case-ids.txt", sampled)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(SINCE_1_1)
    void everySymptomIdStays(Release release) throws IOException {
        assertThat(Files.readAllLines(Release.ROOT.resolve(
                        "verifier/src/main/resources/io/github/conjurecompliance/verifier/symptom/symptom-ids.txt")))
                .containsAll(release.lines("symptom-ids.txt"));
    }

    @ParameterizedTest
    @MethodSource(SINCE_1_1)
    void itsIgnoreListForAnApplicationGivesTheVerdictsOfItsReport(Release release) throws IOException {
        Report report = ofApplication(
                release,
                "budget",
                "20",
                "ignored",
                release.file("application-ignored.yml").toString());

        // Stock Undertow has this bug. No request of the release drew an error with a parameter that shows it.
        assertThat(report.symptoms("failed")).containsExactly("error-parameter-as-string");
        assertThat(report.cases().stream().map(each -> verdict(each.json())))
                .containsAll(verdicts(release, "application-report.json"));
    }

    @ParameterizedTest
    @MethodSource(SINCE_1_1)
    void theApplicationSectionOfItsSuiteReachesEveryEndpoint(Release release) throws IOException {
        Report report = ofApplication(
                release, "testCases", release.file("derived-suite.json").toString(), "baseline", "undertow");

        assertThat(report.red()).isFalse();
        assertThat(report.summary()).contains("5 of 5 endpoints reached");
    }

    /** A saved case is named after the symptom that it showed. */
    @ParameterizedTest
    @MethodSource(SINCE_1_1)
    void itsExploredCasesShowTheirSymptomsAgain(Release release) throws IOException {
        Report report = ofApplication(
                release, "testCases", release.file("explored-cases.json").toString(), "strict", "true");

        assertThat(report.symptoms("failed"))
                .isNotEmpty()
                .containsAll(
                        MAPPER.readTree(release.file("explored-report.json").toFile())
                                .get("symptoms")
                                .findValuesAsText("id"));
    }

    @ParameterizedTest
    @MethodSource(SINCE_1_1)
    void theBreaksThatItAcceptedStayAccepted(Release release) throws Exception {
        Jar.run(
                "breaking",
                "--old",
                release.file("counter-v1.conjure.json").toString(),
                "--new",
                release.file("counter-v2.conjure.json").toString(),
                "--ignored",
                release.file("accepted-breaks.yml").toString(),
                "--report-dir",
                folder.toString());

        assertThat(MAPPER.readTree(folder.resolve("report.json").toFile())
                        .at("/counts/ignored")
                        .asInt())
                .isEqualTo(2);
    }

    private Report ofApplication(Release release, String... namesAndValues) throws IOException {
        Map<String, String> settings =
                new HashMap<>(Map.of("ir", release.file("parcels.conjure.json").toString(), "baseline", "none"));
        for (int i = 0; i < namesAndValues.length; i += 2) {
            settings.put(namesAndValues[i], namesAndValues[i + 1]);
        }
        return Report.of(Example.test("ParcelsServerComplianceTest"), folder, settings);
    }

    /** Each line of the list has the start of an id, and then the names that follow it. */
    private static List<String> idsThatAreGone(Release release, String list, Path suite) throws IOException {
        List<String> released = new ArrayList<>();
        for (String line : release.lines(list)) {
            String[] words = line.split(" ", -1);
            Stream.of(words).skip(1).forEach(name -> released.add(words[0] + name));
        }
        assertThat(released).isNotEmpty();
        released.removeAll(new HashSet<>(ids(suite, "client")));
        released.removeAll(new HashSet<>(ids(suite, "server")));
        return released;
    }

    private static List<String> verdicts(Release release, String report) throws IOException {
        List<String> recorded = new ArrayList<>();
        MAPPER.readTree(release.file(report).toFile()).get("cases").forEach(each -> recorded.add(verdict(each)));
        return recorded;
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
        assumeTrue(Files.exists(Path.of(cells[0])), "there is no " + cells[0]);
        Path suite = folder.resolve("suite.json");
        List<String> command = new ArrayList<>(List.of("derive", "--ir", cells[0], "--out", suite.toString()));
        Stream.of(cells[1].split(" ")).filter(word -> !word.isEmpty()).forEach(command::add);

        InProcess.run(command.toArray(String[]::new));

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
