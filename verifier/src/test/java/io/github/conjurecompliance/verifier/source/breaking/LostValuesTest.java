package io.github.conjurecompliance.verifier.source.breaking;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes after which every JSON message is still accepted, and the similar ones that are safe. */
class LostValuesTest {
    private static final String RESULT = "GET get /a returns T\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            object T: a set<rid>, b rid              | object T: b rid          | failed old T.a:removed
            object T: a list<rid>                    | object T: b list<rid>    | failed old T.a:removed, warned new T.b:added
            object T: a optional<rid>                | object T: b list<rid>    | failed old T.a:removed, warned new T.b:added
            object T: a optional<rid>                | object T: b list<double> | failed old T.a:removed
            object T: a list<rid> deprecated         | object T                 | warned old T.a:removed
            object T: a rid deprecated               | object T                 | failed old T.a:removed
            object T: a list<rid>, b rid deprecated  | object T: b rid          | failed old T.a:removed
            object T: a rid                          | object T: a rid, b list<rid> |
            enum T: A, B                             | enum T: A, C             | failed old T.B:removed, warned new T.C:added
            enum T: A, B deprecated                  | enum T: A, C             | warned new T.C:added, warned old T.B:removed
            enum T: A, B                             | enum T: A, B deprecated, C |
            enum T: A, B                             | enum T: B, A             |
            union T: a rid, b rid                    | union T: a rid, c rid    | failed old T.b:removed, warned new T.c:added
            union T: a rid, b rid                    | union T: a rid, c double |
            union T: a rid, b Cat                    | union T: a rid, c Feline | failed old T.b:removed, warned new T.c:added
            union T: a rid, b Cat                    | union T: a rid, c Dog    |
            """)
    void aResultLosesWhatIsRemovedOrRenamed(String before, String after, String expected) {
        String api = RESULT + "object Cat: lives integer\nobject Feline: lives integer\nobject Dog: tricks integer\n";

        assertThat(breaks(api + before, api + after)).isEqualTo(expected == null ? "" : expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GET get /a returns list<map<string;optional<T>>>\n",
                "GET get /a returns U\nunion U: n integer, o O\nobject O: self optional<O>, items set<A>\nalias A: T\n",
                "GET get /a\nerror Gone NOT_FOUND: detail optional<T>\n"
            })
    void aLossIsFoundAtAnyDepthOfAResultOrAnError(String api) {
        assertThat(breaks(api + "object T: a optional<string>", api + "object T"))
                .isEqualTo("failed old T.a:removed");
        assertThat(breaks(api + "enum T: A", api + "enum T: B"))
                .isEqualTo("failed old T.A:removed, warned new T.B:added");
    }

    @Test
    void aMapLosesTheEntryWhoseKeyIsRenamed() {
        String api = "GET get /a returns map<T;string>\nenum T: ";

        assertThat(breaks(api + "A", api + "B")).isEqualTo("failed old T.A:removed, warned new T.B:added");
    }

    @Test
    void anErrorLosesAParameter() {
        String api = "GET get /a\nerror Gone NOT_FOUND: id string";

        assertThat(breaks(api + ", ids list<rid>", api)).isEqualTo("failed old Gone.ids:removed");
        assertThat(breaks(api + ", ids list<rid> deprecated", api)).isEqualTo("warned old Gone.ids:removed");
    }

    @Test
    void aDeprecatedFieldExcusesNoOtherLossOfTheSameChange() {
        String types = "\nobject Short: c rid\nobject Full: a list<rid> deprecated, c rid";
        String change = " old ExampleService.get:Full-to-Short";

        assertThat(breaks("GET get /a returns Full" + types, "GET get /a returns Short" + types))
                .isEqualTo("warned" + change);
        assertThat(breaks("GET get /a returns Full" + types + ", b list<rid>", "GET get /a returns Short" + types))
                .isEqualTo("failed" + change);
    }

    @Test
    void aDeprecatedCollectionStillBreaksTheRequestsThatSendItEmpty() {
        String api = "POST put /a returns T: body body T\nobject T";

        Verdict verdict =
                Comparisons.of(api + ": a list<rid> deprecated", api).verdicts().get(0);

        assertThat(verdict.status()).isEqualTo(Status.FAILED);
        assertThat(verdict.exchange())
                .containsExactly("> POST /a application/json {\"a\":[]}", "< (the server rejects it)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            string                | uuid                  | true
            string                | binary                | true
            bearertoken           | uuid                  | true
            optional<string>      | uuid                  | true
            list<string>          | set<uuid>             | true
            map<string;string>    | map<string;uuid>      | true
            string                | java.util.UUID=string | true
            java.util.UUID=string | uuid                  | false
            map<string;string>    | map<uuid;string>      | false
            map<string;string>    | map<double;string>    | false
            string                | rid                   | false
            string                | datetime              | false
            double                | integer               | false
            safelong              | integer               | false
            any                   | uuid                  | false
            any                   | double                | false
            """)
    void smileBreaksAResultButNotAnErrorWhichIsAlwaysJson(String before, String after, boolean breaks) {
        RunResult result = Comparisons.of(RESULT + "object T: a " + before, RESULT + "object T: a " + after);

        assertThat(result.verdicts())
                .filteredOn(verdict -> verdict.status() == Status.FAILED)
                .hasSize(breaks ? 1 : 0)
                .allMatch(verdict -> verdict.exchange().get(1).startsWith("< 200 application/x-jackson-smile"));
        String error = "GET get /a\nerror Gone NOT_FOUND: a ";
        assertThat(Comparisons.of(error + before, error + after).passed()).isTrue();
    }

    private static String breaks(String before, String after) {
        List<Verdict> found = Comparisons.of(before, after).verdicts().stream()
                .filter(verdict -> verdict.finding() != null)
                .toList();
        assertThat(found).allMatch(verdict -> !verdict.exchange().isEmpty());
        return found.stream()
                .map(verdict -> verdict.status().label() + " "
                        + verdict.symptom().id().replaceFirst("breaks-(old|new)-client:", "$1 "))
                .sorted()
                .collect(Collectors.joining(", "));
    }
}
