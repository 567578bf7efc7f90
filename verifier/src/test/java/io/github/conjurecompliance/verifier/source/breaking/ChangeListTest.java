package io.github.conjurecompliance.verifier.source.breaking;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The list of changes: one entry for each, with its effect. */
class ChangeListTest {
    private static final String SEND = "POST put /a: body body T\n";
    private static final String RETURN = "GET get /a returns T\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        object T: a string           | object T: b string           | field T.a was renamed to b
        object T: a optional<string> | object T: b optional<string> | field T.a was renamed to b
        union T: a string            | union T: b string            | variant T.a was renamed to b
        enum T: A                    | enum T: B                    | enum value T.A was renamed to B
        """)
    void aRenameIsOneChangeAndItsRuleAcceptsAllOfIt(String before, String after, String phrase) {
        for (String use : List.of(SEND, RETURN, SEND + RETURN, "")) {
            RunResult result = Comparisons.of(use + before, use + after);
            String summary = ConsoleSummary.full(result, null);
            IgnoreList offered = IgnoreList.load(
                    Source.of("list.yml", summary.substring(summary.indexOf("rules:"), summary.indexOf("Compared"))));

            assertThat(lines(result)).containsExactly("breaking: The " + phrase + ".");
            RunResult accepted = Comparisons.of(use + before, use + after, offered, true);
            assertThat(accepted.passed()).isTrue();
            assertThat(lines(accepted)).containsExactly("accepted: The " + phrase + ".");
        }
    }

    @Test
    void aRenamedHeaderIsOneChangeAndKeepsBothIds() {
        RunResult result =
                Comparisons.of("GET get /a: header x optional<string>", "GET get /a: header y optional<string>");

        assertThat(lines(result)).containsExactly("breaking: The argument ExampleService.get.x was renamed to y.");
        assertThat(Comparisons.symptoms(result))
                .containsExactly(
                        "breaks-new-client:ExampleService.get.y:added",
                        "breaks-old-client:ExampleService.get.x:removed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        GET get /a                              | GET fetch /a                              | source-only: The endpoint ExampleService.get was renamed to ExampleService.fetch.
        GET A.get /a + GET A.list /b            | GET B.get /a + GET B.list /b              | source-only: The service A was renamed to B.
        GET A.get /a + GET A.list /b            | GET A.get /a + GET B.list /b              | source-only: The endpoint A.list was renamed to B.list.
        GET get /a returns T + enum T: A        | GET get /a returns U + enum U: A          | source-only: The type T was renamed to U.
        GET get /a returns T + enum T: A        | GET get /a returns P.T + enum P.T: A      | source-only: The type com.example.T was renamed to P.T.
        GET get /{a}: path a string             | GET get /{b}: path b string               | source-only: The argument ExampleService.get.a was renamed to b.
        GET get /a returns T + enum T: A, B     | GET get /a returns T + enum T: A          | source-only: The enum value T.B was removed.
        GET get /a returns x.Id=string          | GET get /a returns x.Id=any               | source-only: The base type of Id changed from string to any.
        GET get /a returns x.Id=string          | GET get /a returns y.Id=integer           | breaking: The result of ExampleService.get changed from x.Id to y.Id.
        GET get /a returns T + alias T: x.Id=rid | GET get /a returns T + alias T: y.Id=double | breaking: The type T changed from x.Id to y.Id.
            GET get /a + error Gone NOT_FOUND        | GET get /a                                | source-only: The error Gone was removed.
        GET get /a + enum T: A                  | GET get /a                                | source-only: The type T was removed.
        GET get /a                              | GET get /a + enum T: A                    | safe: The type T was added.
        GET get /a                              | GET get /a deprecated                     | safe: The endpoint ExampleService.get is now deprecated.
        GET get /a returns T + enum T: A        | GET get /a returns T + enum T: A, B       | safe: The enum value T.B was added.
        GET get /a                              | GET get /a + GET list /b                  | servers-first: The endpoint ExampleService.list was added.
        GET get /a                              | GET get /a: query q string                | breaking: The argument ExampleService.get.q was added. It is required.
        GET get /a: query q string!             | GET get /a: query q string                | looser-safety: The log safety of the argument ExampleService.get.q changed from do-not-log to unmarked.
        GET get /a: query q string              | GET get /a: query q string!               | safe: The log safety of the argument ExampleService.get.q changed from unmarked to do-not-log.
        GET get /a returns T + alias T: string! | GET get /a returns T + alias T: string    | looser-safety: The log safety of the type T changed from do-not-log to unmarked.
        GET get /a deprecated + GET list /b     | GET list /b                               | unstable: The endpoint ExampleService.get was removed. The old version marks it deprecated.
        GET get /a deprecated returns string    | GET get /a deprecated returns integer     | breaking: The result of ExampleService.get changed from string to integer.
        GET get /a + GET list /b                | GET list /b                               | breaking: The endpoint ExampleService.get was removed.
        GET get /a incubating + GET list /b     | GET list /b                               | unstable: The endpoint ExampleService.get was removed. The old version tags the endpoint incubating.
        """)
    void eachChangeHasOneLine(String before, String after, String expected) {
        RunResult result = Comparisons.of(before.replace(" + ", "\n"), after.replace(" + ", "\n"));

        assertThat(lines(result)).containsExactly(expected);
        assertThat(result.passed()).isEqualTo(!expected.startsWith("breaking"));
    }

    @Test
    void replacingASecretTypeLoosensSafetyButMovingTheMarkDoesNot() {
        String secret = RETURN + "alias Key: string!\nobject T: a ";

        assertThat(lines(Comparisons.of(secret + "list<Key>", secret + "list<string>")))
                .anyMatch(line -> line.startsWith("looser-safety"));
        assertThat(lines(Comparisons.of(secret + "string!", secret + "Key")))
                .noneMatch(line -> line.contains("safety"));
    }

    @Test
    void onlyTheOldVersionCanExcuseAnEndpointAndOnlyItsOwnBreaks() {
        String stable = "GET stable /b returns T\n";
        String incubating = "GET get /a incubating returns T\n";

        assertThat(Comparisons.of(RETURN + "alias T: string", incubating + "alias T: integer")
                        .passed())
                .isFalse();
        RunResult shared =
                Comparisons.of(incubating + stable + "alias T: string", incubating + stable + "alias T: integer");
        assertThat(shared.verdicts()).extracting(Verdict::status).containsExactly(Status.WARNED, Status.FAILED);
        assertThat(lines(shared)).containsExactly("breaking: The type T changed from string to integer.");
    }

    @Test
    void aDeprecatedFieldThatNoClientCanAvoidSaysWhyItFails() {
        assertThat(lines(Comparisons.of(RETURN + "object T: a string deprecated", RETURN + "object T")))
                .containsExactly(
                        "breaking: The field T.a was removed. It was deprecated, but old clients cannot avoid it.");
    }

    @Test
    void anEditThatNothingComparedIsNotCalledHarmless() {
        assertThat(lines(Comparisons.of(RETURN + "object T: a string", "GET get /b returns T\nobject T")))
                .containsExactly(
                        "breaking: The route of ExampleService.get changed from GET /a to GET /b.",
                        "not-compared: The field T.a was removed.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        enum T: A, B                      | enum T: A                     | failed old-data:T.B:removed
        enum T: A, B deprecated           | enum T: A                     | warned old-data:T.B:removed
        enum T: A                         | enum T: A, B                  |
        union T: a rid, b rid             | union T: a rid                | failed old-data:T.b:removed
        union T: a rid                    | union T: a rid, b rid         |
        object T: a rid                   | object T: a rid, b double     | failed old-data:T.b:added
        object T: a rid                   | object T: a rid, b list<rid>  |
        object T: a rid, b optional<rid>  | object T: a rid               | failed old-data:T.b:removed
        object T: a rid, b rid deprecated | object T: a rid               | warned old-data:T.b:removed
        object T: a optional<rid>         | object T: a rid               | failed old-data:T.a:optional-rid-to-rid
        object T: a rid                   | object T: a optional<rid>     | warned old-reader:T.a:rid-to-optional-rid
        alias T: optional<rid>            | alias T: rid                  | failed old-data:T:optional-rid-to-rid
        alias T: integer                  | alias T: safelong             | warned old-reader:T:integer-to-safelong
        object T: a integer               | object P.T: a string          | failed old-data:T.a:integer-to-string
        object T: a integer               | object U: a integer           |
        """)
    void aTypeThatNoEndpointReachesIsComparedAsStoredData(String before, String after, String expected) {
        for (String endpoint : List.of("", "GET get /a\n")) {
            assertThat(Comparisons.of(endpoint + before, endpoint + after).verdicts())
                    .filteredOn(verdict -> verdict.finding() != null)
                    .allMatch(verdict -> verdict.exchange().size() == 1)
                    .map(verdict ->
                            verdict.status().label() + verdict.symptom().id().replace("breaks-", " "))
                    .containsExactlyElementsOf(Stream.ofNullable(expected).toList());
        }
    }

    @Test
    void aStoredTypeCanBreakThroughATypeThatAnEndpointMayChangeFreely() {
        String api = RETURN + "object Event: value T\nenum T: A";

        assertThat(Comparisons.symptoms(Comparisons.of(api + ", B", api)))
                .containsExactly("breaks-old-data:T.B:removed");
    }

    @Test
    void aStoredTypeIsNotComparedWithAnUnrelatedNewOne() {
        assertThat(lines(Comparisons.of("GET get /a\nobject T: id integer", "GET get /a\nobject U: id uuid")))
                .containsExactly("source-only: The type T was removed.", "safe: The type U was added.");
    }

    @Test
    void errorsAreComparedEvenWithoutEndpoints() {
        assertThat(Comparisons.symptoms(Comparisons.of("error Gone NOT_FOUND: id string", "error Gone NOT_FOUND")))
                .containsExactly("breaks-old-client:Gone.id:removed");
    }

    private static List<String> lines(RunResult result) {
        return result.tests().changes(result).changes().stream()
                .map(change -> change.effect().label() + ": " + change.sentence())
                .toList();
    }
}
