package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.source.derive.Derivation;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.Routes;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Real runs against small applications, for the tests of the reports. */
public final class ApplicationRuns {
    private ApplicationRuns() {}

    /**
     * A read-only run. Of its five endpoints, getInvoiceWithAllOfItsAttachments returns the wrong type and accepts any year, getRefund
     * finds nothing, listTags has no data, addNote is a write, and countOrders is right.
     */
    public static RunResult mixed(String only) {
        String api = """
                GET countOrders /orders/count returns integer: query limit integer
                GET getInvoiceWithAllOfItsAttachments /billing/{year}/invoice returns integer: path year integer
                GET getRefund /refunds/{id} returns string: path id string
                GET listTags /tags returns list<string>
                POST addNote /notes: body note string
                """;
        Trial trial = trial(DeriveOptions.DEFAULTS, api).within(only);
        try (OracleServer server = new OracleServer(
                trial.suite.ir(),
                (endpoint, arguments) -> switch (endpoint.name()) {
                    case "getRefund" -> Library.error(ErrorCode.NOT_FOUND, "Default:NotFound");
                    case "listTags" -> Response.NO_CONTENT;
                    default -> json("1");
                },
                (request, right) -> !request.path().startsWith("/billing/")
                                || !request.method().equals("GET")
                        ? right
                        : request.path().startsWith("/billing/0/") ? json("\"two  spaces\"") : json("1"))) {
            return trial.server(server.uri());
        }
    }

    /** A run that passes, in which each endpoint takes an id, a parameter and a body with fields of its own. */
    public static RunResult passing(int endpoints) {
        Trial trial = trial(
                        DeriveOptions.DEFAULTS.withBudget(16),
                        IntStream.range(0, endpoints)
                                .mapToObj(i -> """
                        object Request#: customerName# string, quantity# integer, deliverAt# optional<datetime>, labels# list<string>
                        POST updateRecord# /records#/{id} header returns integer: path id string, query version integer, body request Request#
                        """.replace("#", Integer.toString(i)))
                                .collect(Collectors.joining()))
                .disposable();
        // The oracle's server tries each endpoint in turn, which takes too long for hundreds.
        Routes routes = new Routes(trial.suite.ir());
        try (OracleServer server = new OracleServer(Irs.of(), (request, unused) -> {
            if (request.method().equals("OPTIONS")) {
                return Response.NO_CONTENT;
            }
            Endpoint endpoint = routes.reachedBy(request);
            return endpoint != null
                            && RequestReader.read(trial.suite.ir(), endpoint, request)
                                    .violations()
                                    .duty(Side.SERVER)
                                    .accepts()
                    ? json("1")
                    : OracleServer.status(400);
        })) {
            return trial.server(server.uri());
        }
    }

    private static Trial trial(DeriveOptions options, String api) {
        return new Trial(Derivation.derive(Source.of("api.json", Irs.text(api)), options, Set.of(Side.SERVER)));
    }

    private static Response json(String body) {
        return Response.of(200, "application/json", Bytes.utf8(body));
    }
}
