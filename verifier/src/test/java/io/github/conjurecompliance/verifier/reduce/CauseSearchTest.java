package io.github.conjurecompliance.verifier.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.BundledSuite;
import io.github.conjurecompliance.verifier.format.IrDefinitions.Definition;
import io.github.conjurecompliance.verifier.format.IrDefinitions.Kind;
import io.github.conjurecompliance.verifier.format.IrText;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CauseSearchTest {
    private final List<Integer> runsAtEachCause = new ArrayList<>();
    private int runs;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 255, 499, 500, 777, 998, 999})
    void oneCauseAmongAThousandDefinitionsTakesAtMostFortyRuns(int broken) {
        List<Cause> causes = search(objects(1000), ir -> ir.contains("\"list" + broken + "\""));

        assertThat(causes).singleElement().extracting(Cause::sources).isEqualTo("""
                types:
                  definitions:
                    objects:
                      Type%d:
                        package: a
                        fields:
                          list%d: string
                """.formatted(broken, broken));
        assertThat(runs).isLessThanOrEqualTo(40);
    }

    @Test
    void everyCauseIsFoundAndReportedAtOnce() {
        List<Cause> causes = search(objects(64), ir -> hasType(ir, 3) || hasType(ir, 4) || hasType(ir, 60));

        assertThat(names(causes)).containsExactly("Type3", "Type4", "Type60");
        assertThat(runsAtEachCause).doesNotHaveDuplicates().allMatch(before -> before < runs);
    }

    @Test
    void causesAreAlikeOnlyIfTheirApisAndTheirFailuresAre() {
        Cause keyword = field("async", "line 3: def get_async(async): invalid syntax");

        assertThat(keyword.isLike(field("nonLocal", "line 12: def get_non_local(non_local): invalid syntax")))
                .isTrue();
        assertThat(keyword.isLike(field("self", "line 3: def get_self(self): duplicate argument")))
                .isFalse();
        assertThat(keyword.isLike(new Cause(keyword.leftOut(), objects(2), keyword.failure())))
                .isFalse();
    }

    @Test
    void aCauseOfTwoDefinitionsShowsBothAndLeavesOneOut() {
        List<Cause> causes = search(objects(64), ir -> hasType(ir, 5) && hasType(ir, 50));

        assertThat(names(causes)).containsExactly("Type50");
        assertThat(Ir.read(causes.get(0).smallestIr()).types())
                .extracting(type -> type.name().name())
                .containsExactly("Type5", "Type50");
    }

    @Test
    void aTypeThatTheFailureNeedsStays() {
        List<Cause> causes = search(objects(8), ir -> ir.contains("\"list6\"") && ir.contains("DOUBLE"));

        assertThat(causes.get(0).sources()).contains("list6: list<double>").doesNotContain("text6", "docs");
    }

    @Test
    void everyApiThatIsTriedIsValid() {
        Node shapes = Documents.parse(BundledSuite.SHAPES.ir());

        List<Cause> causes = search(shapes, ir -> {
            Ir.read(parse(ir));
            return ir.contains("\"pathColourAlias\"") || ir.contains("\"TwinFields\"");
        });

        assertThat(names(causes)).containsExactly("TwinFields", "pathColourAlias");
    }

    @Test
    void aGeneratorThatAlwaysPassesProvesNothing() {
        assertThatThrownBy(() -> search(objects(4), ir -> false))
                .isInstanceOf(UntrustedException.class)
                .hasMessageContaining("succeeds even if {ir} is no IR");
    }

    @Test
    void aGeneratorThatAlwaysFailsProvesNothing() {
        assertThatThrownBy(() -> search(objects(4), ir -> true))
                .isInstanceOf(UntrustedException.class)
                .hasMessageContaining("fails even on an API with one plain type");
    }

    @Test
    void aFailureThatDoesNotRepeatIsNoCause() {
        Set<String> seen = new HashSet<>();

        assertThatThrownBy(() -> search(objects(4), ir -> hasType(ir, 2) && seen.add(ir)))
                .isInstanceOf(UntrustedException.class)
                .hasMessageContaining("then passed on the same one");
    }

    @Test
    void aFailureOnSizeAloneIsNoCause() {
        Predicate<String> isLarge = ir -> Ir.read(parse(ir)).types().size() > Limits.DEFINITIONS_OF_A_CAUSE;

        assertThatThrownBy(() -> search(objects(40), isLarge))
                .isInstanceOf(UntrustedException.class)
                .hasMessageContaining("enough memory and time");
    }

    private List<Cause> search(Node ir, Predicate<String> fails) {
        CodeGenerator generator = text -> {
            runs++;
            return fails.test(text) ? Optional.of("It failed.") : Optional.empty();
        };
        return CauseSearch.run(ir, generator, cause -> runsAtEachCause.add(runs));
    }

    private static Cause field(String name, String failure) {
        return new Cause(
                new Definition(Kind.TYPE, "a.Type0"),
                parse(IrText.print(objects(1)).replace("text0", name)),
                failure);
    }

    private static Node parse(String json) {
        return Documents.parse(Source.of("api.json", json));
    }

    private static boolean hasType(String ir, int number) {
        return ir.contains("\"Type" + number + "\"");
    }

    private static List<String> names(List<Cause> causes) {
        return causes.stream().map(cause -> cause.leftOut().simpleName()).toList();
    }

    private static Node objects(int count) {
        String object = """
            {"type":"object","object":{"typeName":{"name":"Type#","package":"a"},"docs":"Some docs.","fields":[
              {"fieldName":"text#","type":{"type":"primitive","primitive":"STRING"}},
              {"fieldName":"list#","type":{"type":"list","list":{"itemType":{"type":"primitive","primitive":"DOUBLE"}}}},
              {"fieldName":"flag#","type":{"type":"primitive","primitive":"BOOLEAN"}}]}}
            """;
        return parse(IntStream.range(0, count)
                .mapToObj(number -> object.replace("#", String.valueOf(number)))
                .collect(Collectors.joining(",", "{\"version\":1,\"errors\":[],\"services\":[],\"types\":[", "]}")));
    }
}
