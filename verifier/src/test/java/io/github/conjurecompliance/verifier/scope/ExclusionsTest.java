package io.github.conjurecompliance.verifier.scope;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.BundledSuite;
import io.github.conjurecompliance.verifier.format.IrText;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExclusionsTest {
    private static DeriveOptions without(List<String> endpoints, String... types) {
        return new DeriveOptions(0, DeriveOptions.DEFAULT_BUDGET, List.of(), endpoints, List.of(types), null);
    }

    @Test
    void allThatUsesAnExcludedTypeGoesWithIt() {
        Source ir = Source.of("api.json", Irs.text("""
                object Bad: self string
                alias Bads: list<Bad>
                object Holder: bads optional<Bads>
                object Good: size integer
                error Broken CONFLICT: holder Holder
                error Fine CONFLICT: good Good
                GET Gone.get /a returns map<string;Holder>
                POST Kept.throwBroken /b
                GET Kept.declares /c throws Broken
                GET Kept.named /d
                GET Kept.stays /e returns Good
                """));
        Node document = new Exclusions(ir, without(List.of("named"), "Bad")).ir();
        Ir rest = Ir.read(document);

        assertThat(rest.types()).map(type -> type.name().name()).containsExactly("Good");
        assertThat(rest.errors()).map(error -> error.name().name()).containsExactly("Fine");
        assertThat(rest.endpoints()).map(Endpoint::name).containsExactly("stays");
        assertThat(document.get("services").items()).hasSize(1);
    }

    @Test
    void withNoneTheIrIsThePublishedOne() {
        for (BundledSuite suite : BundledSuite.values()) {
            assertThat(IrText.print(new Exclusions(suite.ir(), DeriveOptions.DEFAULTS).ir()))
                    .isEqualTo(suite.ir().text());
        }
    }

    @Test
    void aSuiteLosesTheCasesThatNeedWhatIsGoneAndKeepsTheRestAsTheyAre() {
        Suite whole = SuiteReader.bundled();
        Suite rest = new Exclusions(whole.irSource(), without(List.of("*Auth*"), "Point", "WithSet"))
                .from(whole)
                .checked();

        assertThat(rest.cases())
                .map(Case::id)
                .isSubsetOf(whole.cases().stream().map(Case::id).toList())
                .noneMatch(id -> id.matches(".*/(\\w*Auth\\w*|receivePoint|throwWithSet)/.*"));
        assertThat(rest.cases())
                .noneMatch(testCase -> testCase.step().message() instanceof Response response
                        && response.body().decode(UTF_8).contains("Compliance:WithSet\""));
        assertThat(rest.cases())
                .filteredOn(testCase -> testCase.side() == Side.CLIENT)
                .allMatch(testCase -> testCase.index()
                        .equals(whole.find(testCase.id()).orElseThrow().index()));
        assertThat(rest.digest()).isEqualTo(whole.digest());
        assertThat(rest.notes().get(0)).startsWith("Left out: ").contains("for Point, WithSet, *Auth*");
    }
}
