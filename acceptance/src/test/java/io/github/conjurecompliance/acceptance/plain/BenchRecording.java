package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.check.EndpointCall;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.TestSet;
import io.github.conjurecompliance.verifier.source.traffic.HarWriter;
import io.github.conjurecompliance.verifier.source.traffic.Traffic;
import io.github.conjurecompliance.verifier.transport.RelayedExchange;
import io.github.conjurecompliance.verifier.transport.ReverseProxy;
import io.github.conjurecompliance.verifier.transport.Trust;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Puts the kit's proxy in front of servers, records a run, and checks the recording. Like {@link Bench}, it reaches past the public API. */
final class BenchRecording implements AutoCloseable {
    private static final Traffic.Policy STRICT = new Traffic.Policy(IgnoreList.none(), true, false);

    private final Source ir;
    private final Path folder;
    private final Traffic live;
    private final Map<URI, ReverseProxy> proxies = new HashMap<>();
    private final Map<Path, HarWriter> files = new LinkedHashMap<>();
    private final List<String> problems = new CopyOnWriteArrayList<>();

    BenchRecording(Path ir, Path folder) {
        this.ir = Source.file(ir);
        this.folder = folder;
        this.live = new Traffic(this.ir);
    }

    synchronized URI proxy(URI server) {
        return proxies.computeIfAbsent(server, this::start).uri();
    }

    RunningServer around(RunningServer server) {
        return RunningServer.of(proxy(server.baseUri()), () -> {
            proxies.values().forEach(ReverseProxy::settle);
            server.close();
        });
    }

    ClientAdapter around(ClientAdapter client) {
        return new ClientAdapter() {
            @Override
            public Outcome call(Call given) throws Exception {
                EndpointCall call = (EndpointCall) given;
                return client.call(new EndpointCall(
                        proxy(call.baseUri()), call.ir(), call.definition(), call.args(), call.auth()));
            }

            @Override
            public void close() {
                client.close();
            }
        };
    }

    /** Ends the recording, and gives what its files show, each as a side and a symptom. The proxy has to have found the same. */
    Set<String> findings() {
        close();
        Traffic replayed = new Traffic(ir);
        files.keySet().forEach(file -> replayed.checkHar(file, null, STRICT));
        Set<String> found = findings(replayed);
        assertThat(found)
                .as("the findings of the recording, against those of the proxy")
                .isEqualTo(findings(live));
        assertThat(problems).noneMatch(problem -> problem.contains("the kit failed"));
        return found;
    }

    @Override
    public void close() {
        proxies.values().forEach(ReverseProxy::close);
        proxies.clear();
        files.values().forEach(HarWriter::close);
    }

    private static Set<String> findings(Traffic traffic) {
        TestSet tests = traffic.testSet();
        return traffic
                .result(new RunConfig(tests, IgnoreList.none(), true, Duration.ZERO), tests.tests())
                .verdicts()
                .stream()
                .filter(verdict -> verdict.symptom() != null)
                .map(verdict ->
                        verdict.test().side().label() + " " + verdict.symptom().id())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private ReverseProxy start(URI server) {
        Path file = folder.resolve(files.size() + ".har");
        HarWriter writer = new HarWriter(file, server, live.digest());
        files.put(file, writer);
        ReverseProxy proxy = new ReverseProxy(server, Trust.JVM, null, 0, new ReverseProxy.Listener() {
            @Override
            public Consumer<RelayedExchange> requestStarted() {
                return exchange -> live.check(exchange, "the run", server, STRICT, writer);
            }

            @Override
            public void problem(String text) {
                problems.add(text);
            }
        });
        proxy.start();
        return proxy;
    }
}
