package io.github.conjurecompliance.acceptance.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.conjurecompliance.acceptance.plain.ExampleCommand;
import io.github.conjurecompliance.acceptance.plain.ExampleServer;
import io.github.conjurecompliance.acceptance.shop.Shop;
import io.github.conjurecompliance.adapter.RunningServer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Measures the pairs of docs/figures.md. Arguments: the checkout, the rounds, and optionally the pairs to run. */
public final class Benchmark {
    private static final String EXAMPLES = "io.github.conjurecompliance.acceptance.conjurejava.";

    private static final String DIALOGUE = "com.example.compliance.DialogueComplianceTest";
    private static final String DIALOGUE_LIST = "example-consumer/src/test/resources/ignored-test-cases.json";

    /** On a busy machine, the pairs about traffic can take CPU time in place of the time on the clock. */
    private static final boolean CPU = System.getenv("BENCHMARK_CPU") != null;

    /** One measurement, in milliseconds. */
    private interface Work {
        double millis() throws Exception;
    }

    private final Path root;
    private final Path target;
    private final int rounds;

    private Benchmark(Path root, int rounds) {
        this.root = root;
        this.target = root.resolve("acceptance/target");
        this.rounds = rounds;
    }

    public static void main(String[] args) throws Exception {
        Benchmark benchmark = new Benchmark(Path.of(args[0]), Integer.parseInt(args[1]));
        Map<String, Callable<String>> pairs = new LinkedHashMap<>();
        pairs.put("dialogue", benchmark::dialogue);
        pairs.put("rerun", benchmark::rerun);
        pairs.put("serve", benchmark::serve);
        pairs.put("tls", benchmark::tls);
        pairs.put("release", () -> benchmark.release(List.of(Processes.java(), "-jar", benchmark.jar())));
        pairs.put("executable", () -> benchmark.release(List.of(benchmark.executable())));
        pairs.put("tenfold", benchmark::tenfold);
        pairs.put("discovery", benchmark::discovery);
        pairs.put("derive", benchmark::derive);
        pairs.put("workers", benchmark::workers);
        pairs.put("endpoints", benchmark::endpoints);
        Growth growth = new Growth(benchmark.target.resolve("benchmark/growth"));
        pairs.put("union", () -> benchmark.commands(growth.union(30_000), growth.union(3000)));
        pairs.put("aliases", () -> benchmark.commands(growth.aliases(30_000), growth.aliases(3000)));
        pairs.put("linked", () -> benchmark.commands(growth.linkedTypes(1000), growth.linkedTypes(100)));
        pairs.put("repeats", () -> benchmark.commands(growth.repeats(30_000), growth.repeats(3000)));
        pairs.put("stale", () -> benchmark.commands(growth.staleEntries(30_000), growth.staleEntries(3000)));
        pairs.put("breaking", () -> benchmark.commands(growth.versions(1000, 1000), growth.versions(100, 1000)));
        pairs.put("startup", () -> benchmark.commands(growth.versions(1000, 1000), List.of("--version")));
        String yaml = benchmark.file("acceptance/src/test/conjure/changes-old.yml");
        pairs.put(
                "sources",
                () -> benchmark.commands(List.of("breaking", "--old", yaml, "--new", yaml), List.of("--version")));
        pairs.put("changes", () -> benchmark.commands(growth.versions(1000, 10), growth.versions(100, 10)));
        pairs.put("relay", benchmark::relay);
        pairs.put("har", benchmark::har);
        pairs.put("memory", benchmark::memory);
        System.out.printf(
                Locale.ROOT,
                "Java %s, %d cores, medians of %d rounds in ms (least-most)%n",
                Runtime.version(),
                Runtime.getRuntime().availableProcessors(),
                benchmark.rounds);
        for (Map.Entry<String, Callable<String>> pair : pairs.entrySet()) {
            if (args[2].equals("all") || args[2].contains(pair.getKey())) {
                System.out.printf(
                        Locale.ROOT,
                        "%-10s %s%n",
                        pair.getKey(),
                        pair.getValue().call());
            }
        }
    }

    private String dialogue() throws Exception {
        return pair(
                () -> junit("class", EXAMPLES + "DialogueReferenceTest", 563),
                () -> junit("class", ReferenceHarness.class.getName(), 563, "-Dbenchmark.binary=" + binary()));
    }

    private String rerun() throws Exception {
        String id = Launch.firstCase(DIALOGUE);
        String endpoint = id.replaceAll(".*\\[endpoint:([^]]*)].*", "$1");
        try (Served server = new Served(List.of(
                Processes.java(), "-jar", jar(), file("test-cases.json"), file("verification-api.conjure.json")))) {
            return pair(
                    () -> junit("id", id, 1, "-Dconjure.compliance.ignored=" + root.resolve(DIALOGUE_LIST)),
                    () -> junit(
                            "class",
                            PlainCall.class.getName(),
                            1,
                            "-Dbenchmark.uri=" + server.uri(),
                            "-Dbenchmark.endpoint=" + endpoint));
        }
    }

    private String serve() throws Exception {
        String cases =
                target.resolve("reference/verification-server-test-cases.json").toString();
        String ir =
                target.resolve("reference/verification-server-api.conjure.json").toString();
        LightClient client = new LightClient(Path.of(cases));
        return pair(
                () -> client.time(List.of(executable(), cases, ir)), () -> client.time(List.of(binary(), cases, ir)));
    }

    private String tls() throws Exception {
        try (RunningServer server = ExampleServer.start();
                Relay secure = Relay.tls(server.baseUri(), target.resolve("benchmark"));
                Relay plain = Relay.plain(server.baseUri())) {
            return commands(
                    List.of("verify-server", "--insecure", "--base-url", secure.url()),
                    List.of("verify-server", "--base-url", plain.url()));
        }
    }

    private String release(List<String> ours) throws Exception {
        String released = System.getenv("RELEASED_JAR");
        if (released == null) {
            return "skipped: RELEASED_JAR does not name the jar of release 1.0.0";
        }
        Function<List<String>, Work> run = kit -> () -> Processes.time(Stream.concat(
                        kit.stream(),
                        Stream.of(
                                "verify-client",
                                "--report-dir",
                                target.resolve("benchmark/reports").toString(),
                                "--",
                                Processes.java(),
                                "-cp",
                                System.getProperty("java.class.path"),
                                ExampleCommand.class.getName(),
                                file("verification-api.conjure.json")))
                .toList());
        return pair(run.apply(ours), run.apply(List.of(Processes.java(), "-jar", released)));
    }

    private String relay() throws Exception {
        try (TrafficPairs traffic = traffic()) {
            return pair(() -> traffic.send(12_000, true, CPU), () -> traffic.send(12_000, false, CPU));
        }
    }

    /** Like the next, it is too large to repeat. */
    private String har() throws Exception {
        try (TrafficPairs traffic = traffic()) {
            double large = traffic.checkHar(500, CPU);
            double small = traffic.checkHar(50, CPU);
            return String.format(Locale.ROOT, "%.0f against %.0f, once each: ratio %.2f", large, small, large / small);
        }
    }

    private String memory() throws Exception {
        try (TrafficPairs traffic = traffic()) {
            return traffic.memory(1_000_000);
        }
    }

    private TrafficPairs traffic() {
        return new TrafficPairs(root, executable());
    }

    private String tenfold() throws Exception {
        return pair(repeated(10), repeated(1));
    }

    private String discovery() throws Exception {
        Path project = target.resolve("benchmark/plain-project");
        String plain = PlainCall.class.getName().replace('.', '/') + ".class";
        Files.createDirectories(project.resolve(plain).getParent());
        Files.write(
                project.resolve(plain),
                Files.readAllBytes(target.resolve("test-classes").resolve(plain)));
        String with = System.getProperty("java.class.path");
        String without = Arrays.stream(with.split(File.pathSeparator, -1))
                .filter(entry -> !entry.startsWith(root.toString()) || entry.startsWith(target.toString()))
                .collect(Collectors.joining(File.pathSeparator));
        Function<String, Work> discover = classPath -> () -> Double.parseDouble(Processes.output(
                List.of(Processes.java(), "-cp", classPath, Launch.class.getName(), "discover", project.toString())));
        return pair(discover.apply(with), discover.apply(without));
    }

    private String derive() throws Exception {
        Path ir = root.resolveSibling("shared/real-apis/timelock.conjure.json");
        if (!Files.exists(ir)) {
            return "skipped: there is no " + ir;
        }
        return commands(
                List.of(
                        "derive",
                        "--ir",
                        ir.toString(),
                        "--out",
                        target.resolve("benchmark/derived.json").toString()),
                List.of("--version"));
    }

    /** Throws if the two runs do not give the same verdicts. */
    private String workers() throws Exception {
        try (Shop shop = Shop.start(Set.of(), Duration.ofMillis(20))) {
            IntFunction<Path> reports = workers -> target.resolve("benchmark/workers-" + workers);
            IntFunction<List<String>> run = workers -> List.of(
                    "verify-server",
                    "--ir",
                    target.resolve("ir/shop.conjure.json").toString(),
                    "--base-url",
                    shop.uri().toString(),
                    "--token-command",
                    "echo " + shop.token(),
                    "--allow-writes",
                    "--baseline",
                    "undertow",
                    "--workers",
                    Integer.toString(workers),
                    "--report-dir",
                    reports.apply(workers).toString());
            String figures = commands(run.apply(8), run.apply(1));
            if (!verdicts(reports.apply(8)).equals(verdicts(reports.apply(1)))) {
                throw new IllegalStateException("8 workers give other verdicts than one");
            }
            return figures;
        }
    }

    private static List<String> verdicts(Path reports) throws IOException {
        List<String> verdicts = new ArrayList<>();
        new ObjectMapper()
                .readTree(reports.resolve("report.json").toFile())
                .get("cases")
                .forEach(each -> verdicts.add(each.get("id") + " " + each.get("status") + " " + each.get("symptom")));
        return verdicts;
    }

    private String endpoints() throws Exception {
        try (Catalogues many = new Catalogues(target.resolve("benchmark"), 400);
                Catalogues few = new Catalogues(target.resolve("benchmark"), 40)) {
            return commands(many.arguments(), few.arguments());
        }
    }

    private String commands(List<String> ours, List<String> against) throws Exception {
        Function<List<String>, Work> run =
                args -> () -> Processes.time(Stream.concat(Stream.of(Processes.java(), "-jar", jar()), args.stream())
                        .toList());
        return pair(run.apply(ours), run.apply(against));
    }

    /** Dialogue on the client cases of our suite, each given this many times. */
    private Work repeated(int times) throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode suite =
                (ObjectNode) mapper.readTree(root.resolve("test-cases.json").toFile());
        suite.remove("server");
        int cases = 0;
        for (JsonNode section : suite.get("client")) {
            for (JsonNode endpoint : section) {
                for (JsonNode list : endpoint.isArray() ? List.of(endpoint) : endpoint) {
                    List<JsonNode> entries = new ArrayList<>();
                    list.forEach(entry -> entries.addAll(Collections.nCopies(times, entry)));
                    ((ArrayNode) list).removeAll().addAll(entries);
                    cases += list.equals(endpoint.get("labels")) ? 0 : entries.size();
                }
            }
        }
        Path file = Files.createDirectories(target.resolve("benchmark")).resolve("times-" + times + ".json");
        mapper.writeValue(file.toFile(), suite);
        int expected = cases;
        return () -> junit(
                "class",
                DIALOGUE,
                expected,
                "-Xmx256m",
                "-Dconjure.compliance.testCases=" + file,
                "-Dconjure.compliance.ignored=none");
    }

    private double junit(String by, String selector, int tests, String... options) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Processes.java(),
                "-cp",
                System.getProperty("java.class.path"),
                "-Dreference.dir=" + target.resolve("reference"),
                "-Dconjure.compliance.reportDir=" + target.resolve("benchmark/reports")));
        command.addAll(List.of(options));
        command.addAll(List.of(Launch.class.getName(), by, selector, Integer.toString(tests)));
        return Processes.time(command);
    }

    /** Takes the two in turn, after one round that warms the file cache and is not counted. */
    private String pair(Work ours, Work against) throws Exception {
        double[][] times = new double[2][rounds];
        for (int round = -1; round < rounds; round++) {
            times[0][Math.max(round, 0)] = ours.millis();
            times[1][Math.max(round, 0)] = against.millis();
        }
        Arrays.sort(times[0]);
        Arrays.sort(times[1]);
        double first = times[0][rounds / 2];
        double second = times[1][rounds / 2];
        return String.format(
                Locale.ROOT,
                "%.0f (%.0f-%.0f) against %.0f (%.0f-%.0f): ratio %.2f, difference %+.0f",
                first,
                times[0][0],
                times[0][rounds - 1],
                second,
                times[1][0],
                times[1][rounds - 1],
                first / second,
                first - second);
    }

    private String file(String name) {
        return root.resolve(name).toString();
    }

    private String jar() {
        return file("cli/target/conjure-compliance.jar");
    }

    private String executable() {
        return file("cli/target/conjure-compliance/bin/conjure-compliance");
    }

    private String binary() {
        return file("cli/target/reference/conjure-verification-server");
    }
}
