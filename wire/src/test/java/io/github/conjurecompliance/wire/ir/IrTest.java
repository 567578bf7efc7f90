package io.github.conjurecompliance.wire.ir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.SyntaxException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IrTest {
    private static Ir read(String text) throws SyntaxException {
        return Ir.read(JsonText.parse(text));
    }

    @Test
    void readsEveryKindOfDefinitionAndIgnoresUnknownKeys() throws SyntaxException {
        String text = Irs.text(
                "alias Id: java.lang.Long=safelong",
                "object Node: next optional<Node>, id Id",
                "error Gone NOT_FOUND: id Id",
                "PUT put /nodes/{id} cookie returns Node throws Gone: path id Id, query q string, body node Node");
        Ir ir = read(text.replace("\"typeName\"", "\"later\":[1],\"typeName\"")
                .replace("\"version\"", "\"extensions\":{},\"version\""));

        Endpoint endpoint = ir.endpoints().get(0);
        assertThat(ir.resolve(Irs.type(ir, "Id"))).isEqualTo(Type.Primitive.SAFELONG);
        assertThat(endpoint.auth()).isEqualTo(new Endpoint.Auth("SESSION"));
        assertThat(endpoint.arguments())
                .extracting(Endpoint.Argument::place)
                .containsExactly(Endpoint.Place.PATH, Endpoint.Place.QUERY, Endpoint.Place.BODY);
        assertThat(endpoint.errors())
                .containsExactly(ir.error("Example:Gone").orElseThrow().name());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            object A: b Missing | line 5: the type com.example.Missing is used but not defined
            alias A: optional<A> | line 5: the alias com.example.A refers to itself
            alias A: float | line 5: the primitive has the unknown value "FLOAT". Use one of STRING
            GET get /a/{b} | must start with / and name the path arguments []
            """)
    void namesTheLineOfAMistake(String definition, String message) {
        assertThatThrownBy(() -> read(Irs.text(definition)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void namesAMisspelledKind() {
        assertThatThrownBy(() ->
                        read(Irs.text("alias A: string").replace("\"type\":\"primitive\"", "\"type\":\"PRIMITIVE\"")))
                .hasMessageContaining("\"PRIMITIVE\" is not a kind of type");
    }

    @Test
    void rejectsOtherDocumentsAndVersions() {
        assertThatThrownBy(() -> read("{\"client\":{}}")).hasMessageContaining("this is not a Conjure IR");
        assertThatThrownBy(() -> read("{\"version\":2,\"types\":[]}")).hasMessageContaining("Give an IR of version 1");
    }
}
