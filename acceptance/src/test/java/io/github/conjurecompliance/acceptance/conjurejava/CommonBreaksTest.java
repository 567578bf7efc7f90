package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.example.compliance.DialogueClients;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.palantir.conjure.java.api.errors.RemoteException;
import com.palantir.conjure.java.api.errors.UnknownRemoteException;
import com.palantir.conjure.java.serialization.ObjectMappers;
import com.palantir.conjure.java.undertow.lib.BinaryResponseBody;
import com.palantir.conjure.java.undertow.lib.UndertowService;
import com.palantir.tokens.auth.AuthHeader;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * For each row of the guide's table that says "fails", a generated Dialogue client of the old version calls a generated
 * Undertow server. The call works with the old server, and goes wrong with the new one.
 */
class CommonBreaksTest {
    private static final ObjectMapper MAPPER = ObjectMappers.newServerJsonMapper();
    private static final String OLD = "com.example.changes.before.";
    private static final String NEW = "com.example.changes.after.";
    private static final String UUID = "01234567-89ab-4def-8123-456789abcdef";

    /** The columns are those of {@link Row}. JSON is written with single quotes. */
    private static final String ROWS = """
        Add `/a/all` beside `/a/{name}` | ChangeService.all:added | shadowed('all') | | | all()
        Remove an endpoint | ChangeService.removed:removed | removed() | | | status 404
        Change a method or a path | ChangeService.moved:GET-here-to-GET-there | moved() | | | status 404
        Add auth | ChangeService.authAdded:none-to-header | authAdded() | | | status 401
        Change header auth to a cookie | ChangeService.authToCookie:header-to-cookie-SESSION | authToCookie() | | | status 401
        Add a required parameter | ChangeService.queryAdded.id:added | queryAdded() | | | status 400
        Remove an optional query parameter | ChangeService.queryRemoved.id:removed | queryRemoved('a') | | | queryRemoved()
        Remove an optional header | ChangeService.optionalHeaderRemoved.id:removed | optionalHeaderRemoved('a') | | | optionalHeaderRemoved()
        Remove a required header | ChangeService.requiredHeaderRemoved.id:removed | requiredHeaderRemoved('a') | | | requiredHeaderRemoved()
        Rename an optional header or query key | ChangeService.headerRenamed.id:removed | headerRenamed('a') | | | headerRenamed(null)
        Move an argument to another place or key | ChangeService.argumentMoved.id:header-id-to-query-id | argumentMoved('a') | | | argumentMoved(null)
        Swap two path parameters | ChangeService.swapped.from:path-segment-2-to-path-segment-3 | swapped('a','b') | | | swapped('b','a')
        Return nothing in place of a value | ChangeService.resultRemoved:string-to-void | resultRemoved() | 'a' | | resultRemoved() makes the client throw
        Change a result from `string` to `binary` | ChangeService.stringToBinary:string-to-binary | stringToBinary() | 'a' | | stringToBinary() makes the client throw
        In a request: add a required field | RequiredAdded.more:added | sendRequiredAdded({'id':'a'}) | | | status 400
        In a request: remove an optional field | OptionalRemoved.more:removed | sendOptionalRemoved({'id':'a','more':'b'}) | | | status 422
        In a request: remove a collection | ListRemoved.more:removed | sendListRemoved({'id':'a','more':[]}) | | | status 422
        In a request: remove a deprecated collection | DeprecatedListRemoved.more:removed | sendDeprecatedListRemoved({'id':'a','more':[]}) | | | status 422
        In a request: remove a required field | RequiredRemoved.more:removed | sendRequiredRemoved({'id':'a','more':'b'}) | | | status 422
        In a request: rename a required field | RequiredRenamed.name:removed | sendRequiredRenamed({'name':'a'}) | | | status 422
        In a request: rename an optional field or a collection | OptionalRenamed.name:removed | sendOptionalRenamed({'name':'a'}) | | | status 422
        In a request: remove an enum value or a variant | ValueRemoved.GREEN:removed | sendValueRemoved('GREEN') | | | sendValueRemoved(UNKNOWN)
        In a request: rename an enum value or a variant | ValueRenamed.GREY:removed | sendValueRenamed('GREY') | | | sendValueRenamed(UNKNOWN)
        In a request: `string` to `uuid` or `binary` | StringToUuid.id:string-to-uuid | sendStringToUuid({'id':'a'}) | | | status 422
        In a request: `list` to `set` | ListToSet.ids:list-string-to-set-string | sendListToSet({'ids':['a','a']}) | | | sendListToSet({'ids':['a']})
        In a result: remove an optional field | OptionalRemoved.more:removed | getOptionalRemoved() | {'id':'a','more':'b'} | {'id':'a'} | getOptionalRemoved() gives {'id':'a'}
        In a result: remove a collection | ListRemoved.more:removed | getListRemoved() | {'id':'a','more':['b']} | {'id':'a'} | getListRemoved() gives {'id':'a','more':[]}
        In a result: remove a required field | RequiredRemoved.more:removed | getRequiredRemoved() | {'id':'a','more':'b'} | {'id':'a'} | getRequiredRemoved() makes the client throw
        In a result: rename a required field | RequiredRenamed.name:removed | getRequiredRenamed() | {'name':'a'} | {'title':'a'} | getRequiredRenamed() makes the client throw
        In a result: rename an optional field or a collection | OptionalRenamed.name:removed | getOptionalRenamed() | {'name':'a'} | {'title':'a'} | getOptionalRenamed() gives {}
        In a result: make a field optional | MadeOptional.id:string-to-optional-string | getMadeOptional() | {'id':'a'} | {} | getMadeOptional() makes the client throw
        In a result: rename an enum value or a variant | ValueRenamed.GREY:removed | getValueRenamed() | 'GREY' | 'GRAY' | getValueRenamed() gives UNKNOWN
        In a result: `integer` to `safelong` | IntegerToSafelong.id:integer-to-safelong | getIntegerToSafelong() | {'id':1} | {'id':4294967297} | getIntegerToSafelong() makes the client throw
        In a result: `uuid` to `string` | UuidToString.id:uuid-to-string | getUuidToString() | {'id':'UUID'} | {'id':'a'} | getUuidToString() makes the client throw
        In a result: `string` to `uuid` or `binary` | StringToUuid.id:string-to-uuid | getStringToUuid() | {'id':'UUID'} | {'id':'UUID'} | getStringToUuid() gives {'id':'ASNFZ4mrTe+BI0VniavN7w=='}
        Change a field from `integer` to `string` | IntegerToString.id:integer-to-string | sendIntegerToString({'id':1}) | | | sendIntegerToString({'id':'1'})
        """;

    private static final String BINARY = "Return `binary` in place of nothing";
    private static final String ERROR_NAME = "Change an error's name or code";
    private static final String ERROR_PARAMETER = "Remove a parameter from an error";

    /**
     * @param symptom the id under which the kit fails the change, without its prefix
     * @param outcome with the new server: the call that its handler got and the result that the client read, or the failure
     */
    record Row(String change, String symptom, String call, String oldResult, String newResult, String outcome) {}

    @ConjureCompliance(previousIr = "target/ir/changes-old.conjure.json", ir = "target/ir/changes-new.conjure.json")
    static class Versions {}

    private static Report report;
    private static Server oldServer;
    private static Server newServer;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        report = Report.of(Versions.class, folder, Map.of());
        oldServer = new Server(OLD);
        newServer = new Server(NEW);
    }

    @AfterAll
    static void stop() throws Exception {
        oldServer.running.close();
        newServer.running.close();
    }

    static Stream<Row> rows() {
        return ROWS.replace("'UUID'", "'" + UUID + "'")
                .lines()
                .map(line -> Stream.of(line.split("\\|", -1)).map(String::strip).toList())
                .map(cells ->
                        new Row(cells.get(0), cells.get(1), cells.get(2), cells.get(3), cells.get(4), cells.get(5)));
    }

    @Test
    void everyRowOfTheGuideThatFailsIsShownHere() throws IOException {
        assertThat(Files.readAllLines(Path.of(System.getProperty("project.root"), "docs/breaking-changes.md")).stream()
                        .filter(line -> line.contains("| **fails** |"))
                        .map(line -> line.substring(2, line.indexOf(" | "))))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(rows().map(Row::change), Stream.of(BINARY, ERROR_NAME, ERROR_PARAMETER))
                                .toList());
    }

    @ParameterizedTest
    @MethodSource("rows")
    void theOldClientWorksWithTheOldServerAndNotWithTheNewOne(Row row) throws Exception {
        String intact = row.call() + (row.oldResult().isEmpty() ? "" : " gives " + row.oldResult());

        assertFailedByTheKit(row.symptom());
        assertThat(oldServer.call(row.call(), row.oldResult())).isEqualTo(intact);
        assertThat(newServer.call(row.call(), row.newResult()))
                .isEqualTo(row.outcome())
                .isNotEqualTo(intact);
    }

    /**
     * Java cannot show this break, because Dialogue discards the body of a void endpoint unread. The spec makes a client
     * tolerate only JSON there (4.7), so a client that parses the body first is correct, and fails.
     */
    @Test
    void javaToleratesBinaryInPlaceOfNothing() throws Exception {
        assertFailedByTheKit("ChangeService.binaryAdded:void-to-binary");
        assertThat(newServer.call("binaryAdded()", "")).isEqualTo("binaryAdded()");
    }

    @Test
    void theOldClientDoesNotRecogniseARenamedError() throws Exception {
        Method isGone = Class.forName(OLD + "ChangeErrors").getMethod("isGone", RemoteException.class);

        assertFailedByTheKit("Gone:Change-Gone-to-Change-Missing");
        assertThat(isGone.invoke(null, oldServer.error("gone"))).isEqualTo(true);
        assertThat(isGone.invoke(null, newServer.error("missing"))).isEqualTo(false);
    }

    @Test
    void theOldClientMissesAnErrorsParameter() throws Exception {
        assertFailedByTheKit("Taken.id:removed");
        assertThat(oldServer.error("taken", "a").getError().parameters()).containsEntry("id", "a");
        assertThat(newServer.error("taken").getError().parameters()).isEmpty();
    }

    private static void assertFailedByTheKit(String symptom) {
        assertThat(report.symptoms("failed")).contains("breaks-old-client:" + symptom);
    }

    /** A server of one version, with an old client that calls it. Its handler records each call and answers as it is told. */
    private static final class Server {
        final RunningServer running;
        private final String version;
        private final Class<?> clientType = Class.forName(OLD + "ChangeServiceBlocking");
        private final Object client;
        private volatile String received = "";
        private volatile Object answer = "";

        Server(String version) throws ReflectiveOperationException {
            this.version = version;
            Class<?> service = Class.forName(version + "UndertowChangeService");
            Object handler = Proxy.newProxyInstance(
                    service.getClassLoader(), new Class<?>[] {service}, (proxy, method, args) -> handle(method, args));
            running = UndertowServers.start((UndertowService) Class.forName(version + "ChangeServiceEndpoints")
                    .getMethod("of", service)
                    .invoke(null, handler));
            client = new DialogueClients(running.baseUri()).create(clientType);
        }

        String call(String call, String result) throws Exception {
            answer = result;
            try {
                Object read = invoke(call);
                return received + (read == null ? "" : " gives " + describe(read));
            } catch (InvocationTargetException e) {
                return e.getCause() instanceof RemoteException error
                        ? "status " + error.getStatus()
                        : e.getCause() instanceof UnknownRemoteException error
                                ? "status " + error.getStatus()
                                : received + " makes the client throw";
            }
        }

        /** What the client gets when the handler throws one of the version's errors. */
        RemoteException error(String factory, Object... args) throws Exception {
            answer = Class.forName(version + "ChangeErrors")
                    .getMethod(factory, Stream.of(args).map(Object::getClass).toArray(Class<?>[]::new))
                    .invoke(null, args);
            return (RemoteException) catchThrowable(() -> invoke("fail()")).getCause();
        }

        private Object invoke(String call) throws Exception {
            String name = call.substring(0, call.indexOf('('));
            Method method = Stream.of(clientType.getMethods())
                    .filter(each -> each.getName().equals(name))
                    .findFirst()
                    .orElseThrow();
            Iterator<JsonNode> given = MAPPER.readTree("["
                            + call.substring(name.length() + 1, call.length() - 1)
                                    .replace('\'', '"') + "]")
                    .iterator();
            List<Object> args = new ArrayList<>();
            for (Type type : method.getGenericParameterTypes()) {
                args.add(
                        type == AuthHeader.class
                                ? AuthHeader.valueOf("Bearer token")
                                : MAPPER.treeToValue(given.next(), MAPPER.constructType(type)));
            }
            return method.invoke(client, args.toArray());
        }

        private Object handle(Method method, Object[] args) throws Exception {
            StringJoiner call = new StringJoiner(",", method.getName() + "(", ")");
            for (Object arg : args == null ? new Object[0] : args) {
                if (!(arg instanceof AuthHeader)) {
                    call.add(describe(arg));
                }
            }
            received = call.toString();
            if (answer instanceof RuntimeException error) {
                throw error;
            } else if (method.getReturnType() == BinaryResponseBody.class) {
                return (BinaryResponseBody) out -> out.write(new byte[] {(byte) 0xff, 0});
            }
            return method.getReturnType() == void.class
                    ? null
                    : MAPPER.readValue(answer.toString().replace('\'', '"'), method.getReturnType());
        }

        /** A generated enum keeps the text of an unknown value, but the code that switches on it sees UNKNOWN. */
        private static String describe(Object value) throws Exception {
            boolean unknown = value.getClass().getSimpleName().startsWith("Value")
                    && value.getClass()
                            .getMethod("get")
                            .invoke(value)
                            .toString()
                            .equals("UNKNOWN");
            return unknown ? "UNKNOWN" : MAPPER.writeValueAsString(value).replace('"', '\'');
        }
    }
}
