package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.compliance.ParcelDepot;
import com.example.compliance.ParcelServer;
import io.github.conjurecompliance.acceptance.plain.Bench.Result;
import io.github.conjurecompliance.adapter.RunningServer;
import io.undertow.Undertow;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A team's own bugs turn its build red, under the baseline that excuses Undertow's. */
class ApplicationFaultsTest {
    private static final Bench BENCH = Bench.ofApplication(Path.of("target/ir/parcels.conjure.json"), "undertow");
    private static final OkHttpClient HTTP =
            new OkHttpClient.Builder().proxy(Proxy.NO_PROXY).build();

    static List<ApplicationFaults.Entry> faults() {
        return ApplicationFaults.all();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void catchesAServerThat(ApplicationFaults.Entry fault) {
        List<String> others = new ArrayList<>();
        boolean caught = BENCH.server(
                api -> start(fault.depot().get(), fault.around()), topic -> true, results -> results.filter(
                                Result::failed)
                        .anyMatch(result ->
                                others.add(result.symptom()) && result.symptom().equals(fault.symptom())));

        assertThat(caught)
                .as("%s, and not only %s", fault.symptom(), new TreeSet<>(others))
                .isTrue();
    }

    /** Otherwise a fault could seem caught because of the proxy that switches it on. */
    @Test
    void withoutAFaultNothingFailsOrIsSkipped() {
        List<Result> results =
                BENCH.server(api -> start(new ParcelDepot(), server -> server), topic -> true, Stream::toList);

        // The parcel service validates nothing, and has no users.
        assertThat(results)
                .filteredOn(result -> !result.status().equals("skipped")
                        || !result.id().matches(".*/(refuses-an.*|stores-no-rejected-request)"))
                .map(Result::status)
                .containsOnly("passed", "ignored");
    }

    static RunningServer start(ParcelDepot depot, UnaryOperator<ExampleServer.Handler> around) {
        Undertow undertow = ParcelServer.start(depot);
        URI behind = ParcelServer.baseUri(undertow);
        RunningServer proxy = ExampleServer.start(around.apply(request -> forward(behind, request)));
        return RunningServer.of(proxy.baseUri(), () -> {
            proxy.close();
            undertow.stop();
        });
    }

    private static ServerResponse forward(URI base, ServerRequest request) {
        Request copy = new Request.Builder()
                .url(base + request.path() + (request.query().isEmpty() ? "" : "?" + request.query()))
                .headers(request.headers())
                .method(
                        request.method(),
                        request.method().equals("POST") ? RequestBody.create(request.body(), null) : null)
                .build();
        try (Response response = HTTP.newCall(copy).execute()) {
            return new ServerResponse(
                    response.code(),
                    response.headers()
                            .newBuilder()
                            .removeAll("Transfer-Encoding")
                            .build(),
                    ByteString.of(response.body().bytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
