package io.github.conjurecompliance.verifier.source.traffic;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.result.Notice;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.TestSource;
import io.github.conjurecompliance.verifier.secret.TrafficSecrets;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.secret.SecretValues;
import io.github.conjurecompliance.wire.text.Bytes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gives a test for each side of each endpoint, and of each unknown route, from what {@link Traffic} has found there. */
final class TrafficSource implements TestSource {
    private static final TypeName UNKNOWN = new TypeName("unknown", "route");

    private final Ir ir;
    private final Source irFile;
    private final TrafficSecrets secrets;
    private final TrafficNotices notices;
    private final IdentityHashMap<Endpoint, EndpointTraffic> byEndpoint = new IdentityHashMap<>();
    private final Map<String, EndpointTraffic> byUnknownRoute = new TreeMap<>();

    TrafficSource(Ir ir, Source irFile, TrafficSecrets secrets, TrafficNotices notices) {
        this.ir = ir;
        this.irFile = irFile;
        this.secrets = secrets;
        this.notices = notices;
        for (Endpoint endpoint : ir.endpoints()) {
            byEndpoint.put(
                    endpoint,
                    new EndpointTraffic(
                            endpoint,
                            endpoint.qualifiedName(),
                            endpoint.shortName(),
                            irFile.lineOf(endpoint).toString(),
                            secrets));
        }
    }

    @Override
    public List<? extends ComplianceTest> tests() {
        List<TrafficTest> tests = new ArrayList<>();
        for (Side side : Side.values()) {
            ir.endpoints().forEach(endpoint -> tests.add(traffic(endpoint).test(side)));
            byUnknownRoute.values().stream()
                    .filter(route -> route.hasFindings(side))
                    .forEach(route -> tests.add(route.test(side)));
        }
        return tests;
    }

    @Override
    public Coverage coverage() {
        return new Coverage(
                names(each -> each.succeeded),
                names(each -> !each.succeeded && each.exchanges > 0),
                List.of(),
                names(each -> each.exchanges == 0),
                List.of(),
                names(each -> each.decoded),
                names(each -> each.succeeded && !each.decoded && each.endpoint.returns() != null),
                names(each -> each.endpoint.returns() != null).size(),
                false,
                0,
                List.of());
    }

    @Override
    public List<Notice> notices(RunResult result) {
        return notices.all(byUnknownRoute.values().stream()
                .map(route -> route.test(Side.CLIENT).subject())
                .toList());
    }

    @Override
    public @Nullable String statusWords(RunStatus status) {
        return status == RunStatus.NO_FAILURES || (status == RunStatus.COMPLIANT && notices.hasGaps())
                ? "No failures in what was checked"
                : null;
    }

    @Override
    public String score(RunResult result) {
        return notices.score();
    }

    @Override
    public void writeFiles(RunResult result, @Nullable Path reportDir, Consumer<String> console) {
        if (reportDir != null) {
            OutputFile.write(
                    reportDir.resolve("traffic-coverage.json"), "the report", Bytes.utf8(notices.coverageJson()));
        }
    }

    /** If no request has reached an endpoint, every test is skipped. */
    void updateSkipReasons() {
        String wrongApi =
                notices.calls > 0 ? null : "No request reached an endpoint, so the IR or the base URL may be wrong.";
        byUnknownRoute.values().forEach(route -> route.skipReason = wrongApi);
        byEndpoint
                .values()
                .forEach(endpoint -> endpoint.skipReason = notices.calls > 0 ? null : EndpointTraffic.NO_CALL);
    }

    EndpointTraffic unknownRoute(Request request) {
        String route = request.method() + " " + request.target().replace(SecretValues.MASK, "{}");
        boolean fits = byUnknownRoute.size() < Limits.UNKNOWN_ROUTES || byUnknownRoute.containsKey(routeKey(route));
        String subject = fits ? route : "other unknown routes";
        return byUnknownRoute.computeIfAbsent(
                routeKey(subject),
                key -> new EndpointTraffic(
                        new Endpoint(UNKNOWN, key, request.method(), "/", null, List.of(), null, List.of(), 0),
                        "unknown." + key,
                        subject,
                        irFile.name(),
                        secrets));
    }

    /** {@code GET-parcels-_-history}. */
    private static String routeKey(String route) {
        return CaseIds.part(route.replace(" /", "/").replace("{}", "_"));
    }

    EndpointTraffic traffic(Endpoint endpoint) {
        return requireNonNull(byEndpoint.get(endpoint));
    }

    private List<String> names(Predicate<EndpointTraffic> which) {
        return ir.endpoints().stream()
                .filter(endpoint -> which.test(traffic(endpoint)))
                .map(Endpoint::qualifiedName)
                .toList();
    }
}
