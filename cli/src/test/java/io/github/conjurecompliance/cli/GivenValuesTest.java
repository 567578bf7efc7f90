package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.http.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run chooses plausible values, but never in place of one that the user has given. */
class GivenValuesTest {
    private static final String API = """
            object Order: amount integer, country string
            POST quote /quotes: body order Order, header Tenant string, header Api-Version string
            """;
    private static final String ORDER = "{\"amount\":1,\"country\":\"a\"}";

    @TempDir
    Path folder;

    @Test
    void aHeaderThatOnlyOneWriteDeclaresGetsTheUsersValue() throws IOException {
        try (Application server = new Application(folder, API, call -> Application.NOTHING)) {
            server.verify(
                            "--disposable",
                            "--header",
                            "Tenant: north",
                            "--header",
                            "Api-Version: 3",
                            "--only",
                            "**/succeeds")
                    .exitsWith(0);

            assertThat(server.requests)
                    .filteredOn(Request::isWrite)
                    .isNotEmpty()
                    .allSatisfy(request -> {
                        assertThat(request.headers().get("Tenant")).isEqualTo("north");
                        assertThat(request.headers().get("Api-Version")).isEqualTo("3");
                    });
        }
    }

    @Test
    void aHeaderDoesNotPointAWriteAtAResourceThatTheRunDidNotCreate() throws IOException {
        String old = new UUID(7, 7).toString();
        try (Application server = new Application(folder, """
                alias CartId: uuid
                POST createCart /carts returns CartId
                GET getCart /cart returns integer: header Cart-Id CartId
                DELETE deleteCart /cart: header Cart-Id CartId
                """, call -> switch (call.endpoint()) {
            case "createCart" -> Application.json("\"" + UUID.randomUUID() + "\"");
            case "getCart" -> Application.json("1");
            default -> Application.NOTHING;
        })) {
            server.verify("--allow-writes", "--header", "Cart-Id: " + old, "--only", "**/succeeds")
                    .exitsWith(0);

            assertThat(server.writes()).contains("DELETE /cart");
            assertThat(server.requests)
                    .filteredOn(request -> request.path().equals("/cart"))
                    .noneMatch(request -> old.equals(request.headers().get("Cart-Id")));
        }
    }

    @Test
    void aUsersOwnCaseIsSentAsWritten() throws IOException {
        assertThat(bodiesSent("")).containsOnly(ORDER);
    }

    @Test
    void aSuiteCanAskForPlausibleValues() throws IOException {
        assertThat(bodiesSent("application: {plausibleValues: true}"))
                .containsOnly("{\"amount\":100,\"country\":\"US\"}");
    }

    private List<String> bodiesSent(String header) throws IOException {
        Path cases = Files.writeString(folder.resolve("cases.yml"), header + """

                server:
                  application:
                    quote:
                      - label: {name: mine}
                        args: {order: '%s', Tenant: '"north"', Api-Version: '"3"'}
                """.formatted(ORDER));
        try (Application server = new Application(folder, API, call -> Application.NOTHING)) {
            server.verify("--disposable", "--test-cases", cases).exitsWith(0);
            return server.requests.stream()
                    .filter(Request::isWrite)
                    .map(request -> request.body().decode(UTF_8))
                    .toList();
        }
    }
}
