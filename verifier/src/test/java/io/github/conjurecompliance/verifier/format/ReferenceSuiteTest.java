package io.github.conjurecompliance.verifier.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the oracle against conjure-verification's cases, which other people wrote from the same spec. */
class ReferenceSuiteTest {
    private static Suite reference(String tool) {
        Path folder = Path.of(System.getProperty("reference.dir"));
        return SuiteReader.read(
                Source.file(folder.resolve(tool + "-test-cases.json")),
                Source.file(folder.resolve(tool + "-api.conjure.json")));
    }

    private static List<String> named(Suite suite, Predicate<Case> test) {
        return suite.cases().stream()
                .filter(test)
                .map(testCase -> testCase.endpointKey() + " " + testCase.text())
                .toList();
    }

    /** The rulings read null as an empty collection, where the reference lists it as a negative. */
    private static List<String> nullCollections(String verb) {
        List<String> names = new ArrayList<>();
        List<String> keys = List.of(
                "BearerToken",
                "Binary",
                "Boolean",
                "DateTime",
                "Double",
                "Integer",
                "Rid",
                "SafeLong",
                "String",
                "Uuid");
        for (String container : List.of("List", "Set", "Map")) {
            Stream.concat(keys.stream(), container.equals("Map") ? Stream.of() : Stream.of("Any", "OptionalAny"))
                    .forEach(item -> names.add(verb + container + item + "AliasExample null"));
        }
        names.add(verb + "MapEnumExampleAlias null");
        return names;
    }

    @Test
    void agreesWithEveryClientCaseButTheNullCollections() {
        Suite suite = reference("verification-server");
        assertThat(suite.cases()).hasSize(563);
        assertThat(named(suite, testCase -> testCase.skipReason() != null))
                .hasSize(35)
                .containsExactlyInAnyOrderElementsOf(nullCollections("receive"));
        for (Case testCase : suite.cases()) {
            if (testCase.skipReason() == null) {
                assertThat(testCase.step().expected().outcome())
                        .as(testCase.id())
                        .isInstanceOf(
                                testCase.kind() == Kind.POSITIVE
                                        ? Expectation.Returns.class
                                        : Expectation.Rejects.class);
            }
        }
    }

    @Test
    void softensOnlyTheClientCasesThatARulingDoes() {
        assertThat(named(
                        reference("verification-server"),
                        testCase -> testCase.skipReason() == null && testCase.level() == Level.SHOULD))
                .containsExactlyInAnyOrder(
                        "receiveDateTimeExample {\"value\":\"2017-01-02T03:04:05.0000000000Z\"}",
                        "receiveDateTimeAliasExample \"2017-01-02T03:04:05.0000000000Z\"",
                        "receiveEnumExample \"!!!\"",
                        "receiveEnumExample \"one-hundred\"",
                        "receiveSetStringExample {\"value\":[\"a\",\"a\"]}",
                        "receiveMapDoubleAliasExample {\"10\": true, \"10e0\": false}",
                        "receiveMapDoubleAliasExample {\"10\": true, \"10.0\": false}",
                        "headerEnumExample \"UNKNOWN_VARIANT\"",
                        "pathParamEnumExample \"UNKNOWN_VARIANT\"",
                        "queryParamEnumExample \"UNKNOWN_VARIANT\"",
                        "pathParamString \"\"",
                        "pathParamAliasString \"\"");
    }

    @Test
    void agreesWithEveryServerCaseButTheNullCollectionsAndUnknownEnumValues() {
        Suite suite = reference("verification-client");
        assertThat(suite.cases()).hasSize(481);
        assertThat(named(suite, testCase -> testCase.contradictsTheSpec()))
                .containsExactlyInAnyOrderElementsOf(nullCollections("get"));
        assertThat(named(suite, testCase -> testCase.skipReason() != null && !testCase.contradictsTheSpec()))
                .containsExactly(
                        "getEnumExample \"THIS_IS_UNKNOWN\"",
                        "getMapEnumExampleAlias {\"ONE\": \"\", \"TWO\": \"\", \"UNKNOWN_VARIANT\": \"\"}");
    }
}
