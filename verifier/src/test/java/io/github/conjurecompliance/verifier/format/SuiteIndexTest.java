package io.github.conjurecompliance.verifier.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SuiteIndexTest {
    @ParameterizedTest
    @EnumSource(BundledSuite.class)
    void theBuildsIndexGivesTheSuiteThatTheWholeFileDoes(BundledSuite bundled) {
        Source cases = SuiteReader.bundledFile(bundled.casesFile());
        Suite whole = SuiteReader.unchecked(cases, bundled.ir(), true);

        Suite indexed =
                SuiteIndex.read(SuiteReader.bundledFile(bundled.indexFile()).text(), cases, bundled.ir());

        assertThat(indexed.header()).isEqualTo(whole.header());
        assertThat(indexed.digest()).isEqualTo(whole.digest());
        assertThat(indexed.cases().stream().map(SuiteIndexTest::facts).toList())
                .isEqualTo(whole.cases().stream().map(SuiteIndexTest::facts).toList());
    }

    @Test
    void anIndexOfAnotherFileIsNotUsed() throws IOException {
        Source cases = SuiteReader.bundledFile(BundledSuite.CORE.casesFile());
        String index = SuiteIndex.of(cases, BundledSuite.CORE.ir());

        assertThat(SuiteIndex.read(index, Source.of(cases.name(), "\n" + cases.text()), BundledSuite.CORE.ir()))
                .isNull();
    }

    @Test
    void aGroupIsReadOnlyWhenOneOfItsCasesIsUsed() throws IOException {
        Source cases = SuiteReader.bundledFile(BundledSuite.CORE.casesFile());
        String index = SuiteIndex.of(cases, BundledSuite.CORE.ir());
        String lastGroupCutShort = index.replaceFirst("\t(\\d+)\t\\d+(\t\\d+\t[^\n]*)$", "\t$1\t$1$2");

        List<Case> read = SuiteIndex.read(lastGroupCutShort, cases, BundledSuite.CORE.ir())
                .cases();

        assertThat(read.get(0).title()).isNotEmpty();
        assertThatThrownBy(read.get(read.size() - 1)::title).isInstanceOf(InputException.class);
    }

    private static List<Object> facts(Case testCase) {
        return List.of(
                testCase.id(),
                testCase.side(),
                testCase.section(),
                testCase.endpointKey(),
                testCase.position(),
                testCase.location(),
                testCase.title(),
                testCase.definition().toString());
    }
}
