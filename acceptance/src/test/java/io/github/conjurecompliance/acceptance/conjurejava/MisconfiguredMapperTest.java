package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.compliance.ParcelClients;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With the baseline under which ParcelsComplianceTest passes, a wrong mapper still fails the build. */
class MisconfiguredMapperTest {
    private static final Map<String, String> KNOWN_FAULTS = Map.of("baseline", "dialogue");

    @TempDir
    Path reports;

    @Test
    void theRightMapperHasOnlyTheFaultsOfDialogueItself() throws IOException {
        Report right = Report.of(Example.test("ParcelsComplianceTest"), reports, KNOWN_FAULTS);
        Report stock = Report.of(StockDialogue.class, reports, KNOWN_FAULTS);

        assertThat(right.red()).isFalse();
        assertThat(passed(right)).isNotEmpty().isEqualTo(passed(stock));
    }

    @Test
    void theServersMapperIsCaughtRejectingUnknownFields() throws IOException {
        Report report = Report.of(SharesTheServersMapper.class, reports, KNOWN_FAULTS);

        assertThat(report.red()).isTrue();
        assertThat(report.withStatus("failed")).isNotEmpty().allSatisfy(each -> {
            assertThat(each.text("title")).contains("unknown field");
            assertThat(each.text("message")).isEqualTo("The client rejected a response that it must accept.");
        });
    }

    @Test
    void aMapperThatCoercesScalarsIsCaught() throws IOException {
        Report report = Report.of(CoercesScalars.class, reports, KNOWN_FAULTS);

        assertThat(report.red()).isTrue();
        assertThat(report.withStatus("failed")).isNotEmpty().allMatch(each -> each.text("message")
                .equals("The client accepted a response that it must reject."));
    }

    @Test
    void aMapperThatTruncatesFractionsIsCaught() throws IOException {
        Report report = Report.of(TruncatesFractions.class, reports, KNOWN_FAULTS);

        assertThat(report.red()).isTrue();
        assertThat(report.withStatus("failed")).isNotEmpty().allMatch(each -> each.text("title")
                .endsWith("fraction"));
    }

    private static List<String> passed(Report report) {
        return report.withStatus("passed").stream().map(Report.Case::id).toList();
    }

    @ConjureCompliance(ir = "target/ir/parcels.conjure.json")
    static class StockDialogue {
        @ClientUnderTest
        static ClientAdapter client(URI baseUri) {
            return Example.dialogue(baseUri);
        }
    }

    /** It works until the day that the server adds a field. */
    @ConjureCompliance(ir = "target/ir/parcels.conjure.json")
    static class SharesTheServersMapper {
        @ClientUnderTest
        static ClientAdapter client(URI baseUri) {
            ObjectMapper mapper = ObjectMappers.newServerJsonMapper();
            return ClientAdapter.ofInterfaces(mapper, ParcelClients.using(mapper, baseUri)::create);
        }
    }

    /** Jackson's default, which Conjure's mappers turn off: it reads "true" as true. */
    @ConjureCompliance(ir = "target/ir/parcels.conjure.json")
    static class CoercesScalars {
        @ClientUnderTest
        static ClientAdapter client(URI baseUri) {
            ObjectMapper mapper = ObjectMappers.newClientJsonMapper()
                    .rebuild()
                    .enable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
                    .build();
            return ClientAdapter.ofInterfaces(mapper, ParcelClients.using(mapper, baseUri)::create);
        }
    }

    /** Another of Jackson's defaults: it reads 4.5 as 4. */
    @ConjureCompliance(ir = "target/ir/parcels.conjure.json")
    static class TruncatesFractions {
        @ClientUnderTest
        static ClientAdapter client(URI baseUri) {
            ObjectMapper mapper =
                    ObjectMappers.newClientJsonMapper().enable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);
            return ClientAdapter.ofInterfaces(mapper, ParcelClients.using(mapper, baseUri)::create);
        }
    }
}
