package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A client that holds each external type as its real class, and reads and writes it with Conjure's mapper. */
class JdkClassesTest {
    private static final ObjectMapper MAPPER = ObjectMappers.newClientJsonMapper();
    private static final String CLASSES = """
            lang.Boolean lang.Byte lang.Short lang.Integer lang.Long lang.Float lang.Double lang.Character lang.String
            math.BigInteger math.BigDecimal net.URI net.URL time.DayOfWeek time.Duration time.Instant time.LocalDate
            time.LocalDateTime time.LocalTime time.OffsetDateTime time.Period time.YearMonth time.ZonedDateTime time.ZoneId
            time.ZoneOffset util.Currency util.Locale util.UUID""";

    @ConjureCompliance
    static class Client {
        @ClientUnderTest
        static ClientAdapter client() {
            return call -> {
                try (InputStream body = URI.create(call.baseUri() + "/" + call.endpoint())
                        .toURL()
                        .openStream()) {
                    Class<?> type = Class.forName("java."
                            + call.endpoint().replaceFirst("_[A-Z]+$", "").replace('_', '.'));
                    // As in generated code for a string fallback, a number may come in quotes.
                    JsonNode tree = MAPPER.readTree(body);
                    boolean quoted = tree.isTextual() && (Number.class.isAssignableFrom(type) || type == Boolean.class);
                    return Outcome.result(MAPPER.writeValueAsString(
                            MAPPER.readValue(quoted ? tree.asText() : tree.toString(), type)));
                }
            };
        }
    }

    @Test
    void eachKnownClassReadsTheKitsValueUnderEitherFallback(@TempDir Path folder) throws IOException {
        List<String> endpoints = Stream.of(CLASSES.split("\\s", -1))
                .flatMap(name -> Stream.of("ANY", "STRING").map(fallback -> """
                {"endpointName": "%1$s_%2$s_%3$s", "httpMethod": "GET", "httpPath": "/%1$s_%2$s_%3$s", "args": [], "returns":
                  {"type": "external", "external": {"externalReference": {"package": "java.%1$s", "name": "%2$s"},
                    "fallback": {"type": "primitive", "primitive": "%3$s"}}}}
                """.formatted(
                                name.substring(0, name.indexOf('.')), name.substring(name.indexOf('.') + 1), fallback)))
                .toList();
        Path ir = Files.writeString(
                folder.resolve("api.json"),
                "{\"version\": 1, \"services\": [{\"serviceName\": {\"name\": \"S\", \"package\": \"a\"}, \"endpoints\": "
                        + endpoints + "}]}");

        Report report = Report.of(
                Client.class, folder, Map.of("ir", ir.toString(), "only", "**/accepts-the-smallest-response-*"));

        assertThat(report.cases())
                .hasSameSizeAs(endpoints)
                .filteredOn(each -> !each.is("passed"))
                .isEmpty();
    }
}
