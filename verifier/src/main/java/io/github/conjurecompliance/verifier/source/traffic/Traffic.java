package io.github.conjurecompliance.verifier.source.traffic;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestList;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.run.TestSet;
import io.github.conjurecompliance.verifier.secret.TrafficSecrets;
import io.github.conjurecompliance.verifier.symptom.MessageSymptoms;
import io.github.conjurecompliance.verifier.transport.RelayedExchange;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.secret.SecretValues;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the exchanges of one API as they come, from any thread. Its memory does not grow with their number. */
public final class Traffic {
    /**
     * A finding in one exchange.
     *
     * @param isFirst whether no earlier exchange had this symptom on this side
     * @param verdict masks the exchange and shows it, which takes time
     */
    public record Problem(Status status, boolean isFirst, Supplier<Verdict> verdict) {}

    /**
     * What one exchange showed.
     *
     * @param isInvalidRequest whether the request broke the spec, even if that was on purpose or is excused
     */
    public record Checked(boolean isCall, boolean isInvalidRequest, List<Problem> problems) {
        static final Checked OTHER = new Checked(false, false, List.of());
    }

    /**
     * How to judge an exchange.
     *
     * @param invalidOnPurpose whether the client is not to blame for its request
     */
    public record Policy(IgnoreList ignoreList, boolean strict, boolean invalidOnPurpose) {}

    private final Ir ir;
    private final Router router;
    private final TrafficNotices notices;
    private final Source irFile;
    private final TrafficSecrets secrets;
    private final MaskedExchanges masked;
    private final Usage usage;
    private final TrafficSource source;
    private final Map<URI, BaseUrl> upstreams = new HashMap<>();
    private final Set<EndpointTraffic.Key> symptoms = new HashSet<>();

    /** Throws {@link InputException} if the file is no IR, or has no endpoint. */
    public Traffic(Source irFile) {
        this.irFile = irFile;
        this.ir = Documents.read(irFile, Ir::read);
        if (ir.endpoints().isEmpty()) {
            throw new InputException(
                    irFile.name(),
                    0,
                    "the IR has no endpoint, so no traffic can be checked",
                    "Give the IR that has the services");
        }
        this.router = new Router(ir);
        this.secrets = new TrafficSecrets(ir, irFile.text());
        this.masked = new MaskedExchanges(ir, secrets);
        this.usage = new Usage(ir);
        this.notices = new TrafficNotices(usage);
        this.source = new TrafficSource(ir, irFile, secrets, notices);
    }

    /** Checks the entries of a HAR file. Without a base URL, it finds the one at which the file has most calls of the API. */
    public void checkHar(Path file, @Nullable URI baseUrl, Policy policy) {
        HarFile har = new HarFile(file, digest());
        BaseFinder finder = new BaseFinder(router);
        har.survey(finder::add);
        BaseUrl base = baseUrl != null
                ? BaseUrl.of(baseUrl.toString())
                : har.recordedBase().or(finder::best).orElse(null);
        notices.noteBase(file, base, baseUrl == null, finder.others(base));
        har.read(exchange -> check(exchange, base == null ? new BaseUrl("none", "") : base, policy, null));
    }

    /** Checks an exchange that has passed through a proxy to {@code upstream}. */
    public synchronized Checked check(
            RelayedExchange relayed, String place, URI upstream, Policy policy, @Nullable HarWriter recording) {
        BaseUrl base = upstreams.computeIfAbsent(upstream, uri -> BaseUrl.of(uri.toString()));
        return check(
                ObservedExchange.of(place, base.origin(), relayed),
                base,
                policy,
                recording == null ? null : kept -> recording.add(kept, relayed.started(), relayed.time()));
    }

    /** Notes that some traffic was not forwarded or not checked. Returns whether the text is new. */
    public synchronized boolean noteProblem(String text) {
        return notices.noteProblem(text);
    }

    /** Equal for the same IR. */
    public String digest() {
        return CaseIds.hash(irFile.content());
    }

    /** The tests for the traffic so far. The traffic is only a sample, so no ignore rule is out of date for lack of a finding. */
    public synchronized TestSet testSet() {
        return new TestSet(
                new TestList.Origin(irFile.name(), null, this::digest, List.of(), true, false, List.of(), ir),
                new SecretValues(),
                List.of(source));
    }

    /** Gives the verdicts of the selected tests. */
    public synchronized RunResult result(RunConfig config, List<ComplianceTest> selected) {
        source.updateSkipReasons();
        try (Runner runner = new Runner(config)) {
            selected.forEach(runner::verify);
            return runner.result();
        }
    }

    private synchronized Checked check(
            ObservedExchange exchange, BaseUrl base, Policy policy, @Nullable Consumer<ObservedExchange> recording) {
        Router.Destination destination = router.route(exchange, base);
        if (destination instanceof Router.Call call && !exchange.gaps().contains(Gap.CACHED)) {
            return checkCall(exchange, call, base, policy, recording);
        }
        secrets.remember(null, exchange.request(), exchange.response());
        if (destination instanceof Router.Other) {
            notices.others++;
        } else if (exchange.gaps().contains(Gap.CACHED)) {
            notices.noteGap(Gap.CACHED);
        } else if (destination instanceof Router.Preflight preflight) {
            return checkPreflight(exchange, preflight, base, policy, recording);
        } else if (destination instanceof Router.Miss miss) {
            return checkMiss(exchange, miss, base, policy, recording);
        }
        return Checked.OTHER;
    }

    private Checked checkCall(
            ObservedExchange exchange,
            Router.Call call,
            BaseUrl base,
            Policy policy,
            @Nullable Consumer<ObservedExchange> recording) {
        ExchangeCheck check = bestFit(call, exchange);
        Endpoint endpoint = check.endpoint;
        EndpointTraffic traffic = source.traffic(endpoint);
        secrets.remember(endpoint, check.request, check.response);
        notices.calls++;
        traffic.exchanges++;
        check.gaps.forEach(notices::noteGap);
        usage.count(check);
        traffic.markChecked(check);
        ResponseReader.Result result = check.result();
        Value value = result == null ? null : result.value();
        traffic.succeeded |= value != null || check.isUncheckedSuccess();
        traffic.decoded |= value != null && !Value.isEmpty(value);
        List<Problem> problems = add(traffic, exchange, check.request, check.response, check.blames, policy);
        if (recording != null) {
            recording.accept(masked.recordedCall(exchange, call.request(), check, base));
        }
        return new Checked(true, check.isInvalidRequest(), problems);
    }

    /** Of several endpoints with one route, the exchange is taken for a call of the one that it fits best. */
    private ExchangeCheck bestFit(Router.Call call, ObservedExchange exchange) {
        ExchangeCheck best = null;
        for (Endpoint endpoint : call.endpoints()) {
            ExchangeCheck check = ExchangeCheck.of(ir, endpoint, call.request(), exchange);
            best = best == null || check.blames.size() < best.blames.size() ? check : best;
        }
        return requireNonNull(best);
    }

    private Checked checkPreflight(
            ObservedExchange exchange,
            Router.Preflight preflight,
            BaseUrl base,
            Policy policy,
            @Nullable Consumer<ObservedExchange> recording) {
        notices.preflights++;
        Blame blame = ExchangeCheck.ofPreflight(ir, preflight.endpoint(), preflight.request(), exchange.response());
        if (recording != null) {
            recording.accept(masked.recorded(exchange, preflight.endpoint(), preflight.request(), base));
        }
        return new Checked(
                false,
                false,
                add(
                        source.traffic(preflight.endpoint()),
                        exchange,
                        preflight.request(),
                        exchange.response(),
                        Stream.ofNullable(blame).toList(),
                        policy));
    }

    /** No type says what is secret in such an exchange, so only its method, its route and its status are kept. */
    private Checked checkMiss(
            ObservedExchange exchange,
            Router.Miss miss,
            BaseUrl base,
            Policy policy,
            @Nullable Consumer<ObservedExchange> recording) {
        notices.misses++;
        Violation reason = miss.reason();
        Request request =
                new Request(miss.method(), secrets.mask(miss.path()), Headers.NONE, Bytes.EMPTY, Framing.WHOLE);
        Response response = exchange.response() == null
                ? null
                : new Response(exchange.response().status(), Headers.NONE, Bytes.EMPTY, Framing.WHOLE);
        EndpointTraffic traffic = source.unknownRoute(request);
        traffic.exchanges++;
        MessageSymptoms named = MessageSymptoms.in(ir, traffic.endpoint, request);
        List<Blame> blames = new ArrayList<>(List.of(new Blame(
                Side.CLIENT,
                Finding.of(named.written(reason), "The client sent a request that reaches no endpoint.", reason),
                true)));
        // A server may well serve other paths beside the API.
        if (reason.rule() == Rule.WRONG_METHOD && response != null && response.isSuccess()) {
            blames.add(new Blame(
                    Side.SERVER,
                    Finding.of(named.accepted(reason), "The server accepted a request that it must reject.", reason),
                    true));
        }
        if (recording != null) {
            recording.accept(exchange.with(
                    request.withTarget((reason.rule() == Rule.BASE_PATH_LOST ? "" : base.path()) + request.target()),
                    response));
        }
        return new Checked(false, true, add(traffic, exchange, request, response, blames, policy));
    }

    /** Counts each symptom of the exchange once. */
    private List<Problem> add(
            EndpointTraffic traffic,
            ObservedExchange exchange,
            Request request,
            @Nullable Response response,
            List<Blame> blames,
            Policy policy) {
        if (blames.isEmpty()) {
            return List.of();
        }
        Verdicts verdicts = new Verdicts(policy.strict(), policy.ignoreList()::find);
        Map<EndpointTraffic.Key, Problem> problems = new LinkedHashMap<>();
        for (Blame blame : blames) {
            TrafficTest test = traffic.test(blame.side());
            Symptom symptom = blame.finding().symptom();
            IgnoreEntry excuse = verdicts.entry(test, symptom);
            Status status = excuse != null ? Status.IGNORED : Verdicts.statusOf(blame.finding(), policy.strict());
            EndpointTraffic.Key key = new EndpointTraffic.Key(blame.side(), symptom.id(), status, excuse);
            if (!problems.containsKey(key) && !(policy.invalidOnPurpose() && blame.side() == Side.CLIENT)) {
                Supplier<Verdict> example = () -> {
                    // A caller may ask on another thread, while later exchanges add secrets.
                    synchronized (this) {
                        return masked.example(verdicts, test, blame, exchange.place(), request, response);
                    }
                };
                traffic.add(key, exchange.size(), example);
                problems.put(
                        key,
                        new Problem(
                                status,
                                symptoms.add(new EndpointTraffic.Key(blame.side(), symptom.id(), status, null)),
                                example));
            }
        }
        notices.failing += problems.values().stream().anyMatch(problem -> problem.status() == Status.FAILED) ? 1 : 0;
        return List.copyOf(problems.values());
    }
}
