package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.plain.Bench.Result;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults whose symptom takes more than the oracle's rule to tell. {@link SymptomsCheck} has the figures for all. */
class SymptomsTest {
    private static final Bench BENCH = Bench.bundled();

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        client | trims strings | string-trimmed
        client | sorts lists | list-reordered element-dropped
        client | holds a double in 32 bits | changes-double double-digits-lost
        client | ignores the minutes of a datetime's offset | datetime-offset-dropped
        client | reads a string from a number | accepts-number-as-string
        client | ignores what follows the JSON value | accepts-text-after-json
        client | leaves a question mark bare in a path | path-question-mark-unescaped
        client | fills the path in the order of the arguments, not by name | path-filled-in-declared-order
        client | leaves a plus sign bare in a query | query-plus-unescaped
        client | leaves the plus sign of a datetime's offset bare in a query | query-plus-unescaped
        client | leaves an ampersand bare in a query | query-ampersand-unescaped
        client | leaves a hash sign bare in a query | query-hash-unescaped
        client | joins a list's values with commas | list-parameter-joined
        client | sends an absent optional as an empty header | absent-parameter-sent
        client | sends no Accept header to a void endpoint | writes-wrong-accept-header-for-void
        client | rejects unknown fields in a list's objects | rejects-unknown-field
        client | rejects a missing field of type set | rejects-missing-collection
        client | needs a union's type to come first | rejects-key-order
        client | cannot read NaN as a map key | rejects-non-finite-double
        client | cannot read boolean map keys | cannot-read-boolean-alias-map-key cannot-read-boolean-map-key
        client | parses an alias of binary as JSON | cannot-read-binary-body
        client | cannot read Smile's shared names | rejects-smile-option
        client | offers Smile and cannot read it | rejects-smile
        client | matches the media type of an error by letter case | rejects-media-type-spelling
        client | matches the media type of Smile by letter case | rejects-media-type-spelling
        server | matches the media type of a binary body by letter case | rejects-media-type-spelling
        server | matches binary in Accept by letter case | rejects-accept-header
        server | rejects a wildcard in Accept | rejects-accept-header
        server | reads only the first cookie | rejects-auth-spelling
        server | takes a token that has no scheme | accepts-token-without-scheme
        server | does not route DELETE | endpoint-not-found
        server | needs an optional header to be there | rejects-absent-optional
        server | answers 500 to a null in a list | server-error-on-null-element
        server | writes an absent optional in an error as Optional.empty | error-parameter-as-string
        """)
    void aFaultHasItsSymptomInItsTopicAndInEachCaseAlone(String side, String description, String symptoms) {
        Fault fault = (side.equals("client") ? Fault.ofClients() : Fault.ofServers())
                .stream()
                        .filter(each -> each.description().equals(description))
                        .findFirst()
                        .orElseThrow();
        Function<Bench, List<Result>> failures = bench -> side.equals("client")
                ? bench.client(fault.change()::client, fault.topic()::equals, results -> results.filter(Result::failed)
                        .toList())
                : bench.server(fault.change()::server, fault.topic()::equals, results -> results.filter(Result::failed)
                        .toList());
        List<Result> failed = failures.apply(BENCH);

        assertThat(failed).extracting(Result::symptom).isNotEmpty().isSubsetOf(symptoms.split(" ", -1));
        Result last = failed.get(failed.size() - 1);
        assertThat(failures.apply(BENCH.only(last.id())))
                .extracting(Result::symptom)
                .containsExactly(last.symptom());
    }
}
