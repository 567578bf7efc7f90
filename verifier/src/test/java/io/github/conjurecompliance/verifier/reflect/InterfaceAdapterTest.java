package io.github.conjurecompliance.verifier.reflect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.palantir.conjure.java.api.errors.RemoteException;
import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.EndpointCall;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which exceptions count as a rejection. The acceptance tests use real generated clients. */
class InterfaceAdapterTest {
    private static final Ir IR = Documents.read(Source.of("shop.conjure.json", """
            {"version": 1, "types": [], "errors": [], "services": [{
              "serviceName": {"name": "Shop", "package": "com.example"},
              "endpoints": [
                {"endpointName": "fetch", "httpMethod": "GET", "httpPath": "/fetch", "args": [],
                 "returns": {"type": "primitive", "primitive": "ANY"}},
                {"endpointName": "download", "httpMethod": "GET", "httpPath": "/download", "args": [],
                 "returns": {"type": "primitive", "primitive": "BINARY"}},
                {"endpointName": "names", "httpMethod": "GET", "httpPath": "/names", "args": [],
                 "returns": {"type": "list", "list": {"itemType": {"type": "primitive", "primitive": "STRING"}}}},
                {"endpointName": "switch", "httpMethod": "POST", "httpPath": "/switch",
                 "args": [{"argName": "count", "type": {"type": "primitive", "primitive": "INTEGER"},
                           "paramType": {"type": "body", "body": {}}}],
                 "returns": {"type": "primitive", "primitive": "INTEGER"}}
              ]}]}
            """), Ir::read);

    interface ShopFetch {
        Object fetch() throws Throwable;
    }

    interface ShopLater {
        Future<Object> fetch();
    }

    interface ShopDownload {
        InputStream download();
    }

    interface ShopOpaque {
        Object download();
    }

    interface ShopNames {
        List<String> names();
    }

    interface ShopSwitch {
        int switch_(int count);
    }

    static final class Unknown extends RuntimeException {
        public int getStatus() {
            return 502;
        }
    }

    static Stream<Throwable> troubles() {
        return Stream.of(
                new AssertionError("a check"),
                new NoClassDefFoundError("a/Library"),
                new StackOverflowError(),
                new IllegalStateException(new OutOfMemoryError()),
                new InterruptedException(),
                new UncheckedIOException(new SocketTimeoutException()));
    }

    @Test
    void whatTheCallThrowsIsARejection() throws Exception {
        RuntimeException thrown = new IllegalArgumentException("bad response");
        for (Outcome outcome : bothWays(thrown)) {
            assertThat(outcome.kind()).isEqualTo(Outcome.Kind.FAILURE);
            assertThat(outcome.cause()).containsSame(thrown);
            assertThat(outcome.status()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("troubles")
    void aCrashOrATimeOutIsNotARejection(Throwable thrown) throws Exception {
        for (Outcome outcome : bothWays(thrown)) {
            assertThat(outcome.kind()).isEqualTo(Outcome.Kind.UNSUPPORTED);
            assertThat(outcome.cause()).containsSame(thrown);
        }
    }

    @Test
    void anInterruptCancelsTheCallAndIsKept() throws Exception {
        CompletableFuture<Object> never = new CompletableFuture<>();
        Outcome outcome = call("Later", "fetch", (ShopLater) () -> {
            Thread.currentThread().interrupt();
            return never;
        });
        assertThat(Thread.interrupted()).isTrue();
        assertThat(outcome.kind()).isEqualTo(Outcome.Kind.UNSUPPORTED);
        assertThat(never).isCancelled();
    }

    static final class SoldOutException extends RemoteException {
        public record Parameters(List<Integer> sizes) {}

        public record SoldOut(Parameters parameters) {}

        public SoldOut error() {
            return new SoldOut(new Parameters(List.of(38, 40)));
        }
    }

    @Test
    void typedErrorParametersArePreferredToTheirStrings() throws Exception {
        assertThat(bothWays(new SoldOutException()))
                .extracting(Outcome::text)
                .allMatch(text -> text.endsWith("{\"sizes\":[38,40]}}"));
        assertThat(bothWays(new RemoteException()))
                .extracting(Outcome::text)
                .allMatch(text -> text.endsWith("{\"sizes\":\"[38, 40]\"}}"));
    }

    @Test
    void aStatusIsFoundAmongTheCauses() throws Exception {
        assertThat(bothWays(new IllegalStateException(new Unknown())))
                .allSatisfy(outcome -> assertThat(outcome.status()).hasValue(502));
    }

    @Test
    void aStreamIsDrainedAndClosed() throws Exception {
        AtomicBoolean closed = new AtomicBoolean();
        Outcome outcome =
                call("Download", "download", (ShopDownload) () -> new ByteArrayInputStream(new byte[] {-1, 0}) {
                    @Override
                    public void close() {
                        closed.set(true);
                    }
                });
        assertThat(outcome).hasToString("result \"/wA=\"");
        assertThat(closed).isTrue();
    }

    @Test
    void aStreamThatBreaksIsARejection() throws Exception {
        InputStream broken = InputStream.nullInputStream();
        broken.close();
        assertThat(call("Download", "download", (ShopDownload) () -> broken))
                .hasToString("failure java.io.IOException: Stream closed");
    }

    @Test
    void aStreamOverTheLimitIsNotARejection() throws Exception {
        ShopDownload client = () -> new ByteArrayInputStream(new byte[Limits.BODY_BYTES + 1]);
        assertUnsupported(call("Download", "download", client), "longer than the limit");
    }

    @Test
    void binaryOfAnUnknownClassIsNotARejection() throws Exception {
        assertUnsupported(call("Opaque", "download", (ShopOpaque) Object::new), "Cannot read bytes from");
        assertThat(call("Opaque", "download", (ShopOpaque) () -> ByteBuffer.wrap(new byte[] {-1, 0})))
                .hasToString("result \"/wA=\"");
    }

    @Test
    void aResultThatCannotBeWrittenIsNotARejection() throws Exception {
        assertUnsupported(call("Fetch", "fetch", (ShopFetch) Object::new), "that the mapper cannot write");
    }

    @Test
    void javasNullIsNotAnEmptyCollection() throws Exception {
        assertUnsupported(call("Names", "names", (ShopNames) () -> null), "returned Java's null");
        assertThat(call("Names", "names", (ShopNames) List::of)).hasToString("result []");
    }

    @Test
    void aKeywordHasAnUnderscore() throws Exception {
        assertThat(call("Switch", "switch", (ShopSwitch) count -> count + 1, Map.of("count", "2")))
                .hasToString("result 3");
    }

    @Test
    void anArgumentThatCannotBeReadIsNotARejection() throws Exception {
        assertUnsupported(
                call("Switch", "switch", (ShopSwitch) count -> count, Map.of("count", "[]")),
                "Cannot read the argument count, [], as int");
    }

    @Test
    void whatIsMissingIsNamed() throws Exception {
        assertUnsupported(call("Names", "fetch", (ShopNames) List::of), "has no method fetch with 0 parameters");
        assertUnsupported(call("Names", "names", "text"), "$ShopNames and returned a java.lang.String");
        assertUnsupported(
                ClientAdapter.ofInterfaces(new ObjectMapper(), type -> type).call(endpointCall("fetch", Map.of())),
                "has no com.example.ShopBlocking or com.example.Shop or com.example.ShopAsync");
    }

    @Test
    void aFunctionThatThrowsIsNotARejection() throws Exception {
        ClientAdapter adapter = ClientAdapter.ofInterfaces(new ObjectMapper(), pattern("Fetch"), type -> {
            throw new IllegalArgumentException("no such client");
        });
        assertUnsupported(adapter.call(endpointCall("fetch", Map.of())), "no such client");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "com.example.Shop", "{pkg}.{service}", "{package}/{service}"})
    void aBadPatternIsRejectedAtOnce(String pattern) {
        assertThatThrownBy(() -> ClientAdapter.ofInterfaces(new ObjectMapper(), pattern, type -> type))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("such as \"{package}.{service}Async\"");
    }

    @Test
    void anEchoOfAnUnknownInterfaceNamesTheServices() {
        assertThatThrownBy(() -> Echoes.forIr(IR).implement(Runnable.class))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("java.lang.Runnable", "[com.example.Shop]");
    }

    private static void assertUnsupported(Outcome outcome, String words) {
        assertThat(outcome.kind()).isEqualTo(Outcome.Kind.UNSUPPORTED);
        assertThat(outcome.text()).contains(words);
    }

    private static List<Outcome> bothWays(Throwable thrown) throws Exception {
        return List.of(
                call("Fetch", "fetch", (ShopFetch) () -> {
                    throw thrown;
                }),
                call("Later", "fetch", (ShopLater) () -> CompletableFuture.failedFuture(thrown)));
    }

    private static Outcome call(String suffix, String endpoint, Object client) throws Exception {
        return call(suffix, endpoint, client, Map.of());
    }

    private static Outcome call(String suffix, String endpoint, Object client, Map<String, String> args)
            throws Exception {
        return ClientAdapter.ofInterfaces(new ObjectMapper(), pattern(suffix), type -> client)
                .call(endpointCall(endpoint, args));
    }

    private static String pattern(String suffix) {
        return InterfaceAdapterTest.class.getName() + "${service}" + suffix;
    }

    private static Call endpointCall(String name, Map<String, String> args) {
        Endpoint endpoint = IR.endpoints().stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow();
        return new EndpointCall(URI.create("http://127.0.0.1"), IR, endpoint, args, Optional.empty());
    }
}
