package io.github.conjurecompliance.acceptance.benchmark;

import static org.junit.jupiter.api.Assertions.assertThrows;

import com.example.compliance.DialogueClients;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.palantir.conjure.java.serialization.ObjectMappers;
import com.palantir.dialogue.BinaryRequestBody;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The baseline that the kit replaces: a hand-made harness around conjure-verification's binary. */
@EnabledIfSystemProperty(named = "benchmark.binary", matches = ".+")
class ReferenceHarness {
    private static final Map<String, Object> SERVICES = new HashMap<>();

    private static ObjectMapper mapper;
    private static Served server;

    @BeforeAll
    static void start() throws Exception {
        server = new Served(
                List.of(System.getProperty("benchmark.binary"), file("test-cases.json"), file("api.conjure.json")));
        mapper = ObjectMappers.newClientJsonMapper();
        DialogueClients clients = new DialogueClients(server.uri());
        Map.of(
                        "autoDeserialize",
                        "AutoDeserializeService",
                        "confirm",
                        "AutoDeserializeConfirmService",
                        "singleHeaderService",
                        "SingleHeaderService",
                        "singlePathParamService",
                        "SinglePathParamService",
                        "singleQueryParamService",
                        "SingleQueryParamService")
                .forEach((section, name) -> SERVICES.put(section, clients.create(service(name))));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    static List<Arguments> cases() throws IOException {
        return ReferenceCase.read(mapper, Path.of(file("test-cases.json"))).stream()
                .map(Arguments::of)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void passes(ReferenceCase entry) throws Exception {
        Object service = SERVICES.get(entry.section());
        if (!entry.positive()) {
            assertThrows(Exception.class, () -> call(service, entry.endpoint(), entry.index()));
        } else if (entry.section().equals("autoDeserialize")) {
            Object value = call(service, entry.endpoint(), entry.index());
            call(
                    SERVICES.get("confirm"),
                    entry.endpoint(),
                    entry.index(),
                    value instanceof InputStream bytes ? (BinaryRequestBody) bytes::transferTo : value);
        } else {
            // Generated clients take a header before the path's index.
            boolean header = entry.section().equals("singleHeaderService");
            Object value = mapper.readValue(
                    entry.text(),
                    mapper.constructType(method(service, entry.endpoint()).getGenericParameterTypes()[header ? 0 : 1]));
            call(service, entry.endpoint(), header ? value : entry.index(), header ? entry.index() : value);
        }
    }

    static Object call(Object service, String endpoint, Object... args) throws ReflectiveOperationException {
        return method(service, endpoint).invoke(service, args);
    }

    private static Method method(Object service, String endpoint) {
        return Arrays.stream(service.getClass().getInterfaces()[0].getMethods())
                .filter(method -> method.getName().equals(endpoint))
                .findFirst()
                .orElseThrow();
    }

    private static Class<?> service(String name) {
        try {
            return Class.forName("com.palantir.conjure.verification.server." + name + "Blocking");
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String file(String name) {
        return Path.of(System.getProperty("reference.dir"), "verification-server-" + name)
                .toString();
    }
}
