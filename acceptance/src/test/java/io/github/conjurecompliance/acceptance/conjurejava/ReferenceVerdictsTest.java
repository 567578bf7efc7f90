package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.acceptance.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the kit's verdicts on conjure-verification's cases against those that were recorded with that tool. Each
 * difference has one of the causes below, and each cause explains an exact number of them.
 */
class ReferenceVerdictsTest {
    private static final Path RECORDED = Path.of(System.getProperty("project.root"), "../shared/reference-verdicts");

    @TempDir
    Path reports;

    enum Cause {
        /** A fault of the reference: it lists null for a collection as a negative, against wire spec 5.6.1. */
        NULL_COLLECTION,
        /** A fault of the reference: its server answers 404 to an empty path parameter. */
        EMPTY_PATH_PARAMETER,
        /** A fault of the reference: it sends a binary body to a server as JSON. */
        BINARY_AS_JSON,
        /** A fault of the reference: it lets an empty header stand for an absent one, against wire spec 2.4. */
        EMPTY_HEADER_FOR_ABSENT,
        /** A ruling: a reader may keep one of two equal set elements. */
        REPEATED_SET_ELEMENT,
        /** A ruling: a server may accept or reject an unknown enum value. */
        UNKNOWN_ENUM_VALUE,
        /** The design: a rejection proves nothing where every valid message is rejected too. */
        NO_CONTROL
    }

    static Stream<Arguments> implementations() {
        Map<Cause, Integer> dialogue = Map.of(
                Cause.NULL_COLLECTION, 35,
                Cause.EMPTY_PATH_PARAMETER, 2,
                Cause.REPEATED_SET_ELEMENT, 1,
                Cause.NO_CONTROL, 1);
        Map<Cause, Integer> jaxRs = new HashMap<>(dialogue);
        jaxRs.put(Cause.EMPTY_HEADER_FOR_ABSENT, 1);
        Map<Cause, Integer> undertow = Map.of(
                Cause.NULL_COLLECTION, 35,
                Cause.BINARY_AS_JSON, 2,
                Cause.REPEATED_SET_ELEMENT, 1,
                Cause.UNKNOWN_ENUM_VALUE, 2,
                Cause.NO_CONTROL, 1);
        return Stream.of(
                Arguments.of("dialogue.tsv", DialogueReferenceTest.class, dialogue),
                Arguments.of("jaxrs.tsv", JaxRsReferenceTest.class, jaxRs),
                Arguments.of("undertow.tsv", UndertowReferenceTest.class, undertow));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("implementations")
    void everyDifferenceHasACause(String file, Class<?> implementation, Map<Cause, Integer> expected)
            throws IOException {
        assumeTrue(Files.exists(RECORDED.resolve(file)), "there are no recorded verdicts in " + RECORDED);
        List<String> lines = Files.readAllLines(RECORDED.resolve(file));
        Report report = Report.of(implementation, reports, Map.of());
        Map<List<String>, List<Report.Case>> byEndpoint = report.cases().stream()
                .collect(Collectors.groupingBy(each -> List.of(each.section(), each.endpoint())));
        assertThat(report.cases()).hasSize(lines.size() - 1);

        Map<Cause, Integer> found = new HashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            // section, endpoint, index, kind, verdict
            List<String> row = List.of(line.split("\t", -1));
            Report.Case ours = byEndpoint.get(row.subList(0, 2)).get(Integer.parseInt(row.get(2)));
            if (ours.is("skipped") || ours.is("passed") != row.get(4).equals("pass")) {
                found.merge(cause(ours), 1, Integer::sum);
            }
        }
        assertThat(found).isEqualTo(expected);
    }

    private static Cause cause(Report.Case ours) {
        String title = ours.text("title");
        if (ours.is("skipped")
                && title.equals("rejects null")
                && ours.endpoint().matches("(receive|get)(List|Set|Map).*")) {
            return Cause.NULL_COLLECTION;
        } else if (ours.is("skipped") && ours.id().startsWith("server/") && title.contains("UNKNOWN")) {
            return Cause.UNKNOWN_ENUM_VALUE;
        } else if (ours.is("passed") && ours.section().equals("singlePathParamService") && title.equals("sends \"\"")) {
            return Cause.EMPTY_PATH_PARAMETER;
        } else if (ours.is("passed") && ours.endpoint().equals("getBinaryAliasExample")) {
            return Cause.BINARY_AS_JSON;
        } else if (ours.is("passed") && title.equals("rejects {\"value\":[\"a\",\"a\"]}")) {
            return Cause.REPEATED_SET_ELEMENT;
        } else if (ours.is("failed") && ours.rule().contains("is \"\" instead of absent")) {
            return Cause.EMPTY_HEADER_FOR_ABSENT;
        } else if (ours.is("failed") && ours.text("message").contains("so that proves nothing")) {
            return Cause.NO_CONTROL;
        }
        throw new AssertionError("The verdicts differ for no known cause: " + ours);
    }
}
