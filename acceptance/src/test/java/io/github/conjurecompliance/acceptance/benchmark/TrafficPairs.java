package io.github.conjurecompliance.acceptance.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.example.compliance.ParcelDepot;
import com.example.compliance.ParcelServer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.undertow.Undertow;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures {@code proxy} and {@code check-traffic} on the example's parcels API. */
final class TrafficPairs implements AutoCloseable {
    private static final String SHIPMENT = """
            {"destination":{"type":"address","address":{"recipient":"Ann","lines":["1 Mill Lane"],"postcode":"N1"}},"weightKg":%s,"speed":"EXPRESS","fragile":true}""";
    /** A method, a target and a body. The last is invalid, so that findings are measured too. */
    private static final List<List<String>> CALLS = List.of(
            List.of("POST", "/parcels", SHIPMENT.formatted("1.5")),
            List.of("GET", "/parcels/PX-100001", ""),
            List.of("GET", "/parcels/PX-100001/label", ""),
            List.of("GET", "/parcels?tag=fragile", ""),
            List.of("GET", "/parcels/PX-0", ""),
            List.of("POST", "/parcels", SHIPMENT.formatted("\"1\"")));

    private static final int PIPELINED = 100;
    /** These requests are not timed. A proxy runs for long, and the JVM compiles the checks during its first seconds. */
    private static final int WARM_UP = 6000;

    private final Path root;
    private final String executable;
    private final Undertow server = ParcelServer.start(new ParcelDepot());

    TrafficPairs(Path root, String executable) {
        this.root = root;
        this.executable = executable;
    }

    /** The plain relay, as a process of its own. */
    public static void main(String[] args) throws IOException {
        try (Relay relay = Relay.plain(URI.create(args[0]))) {
            System.out.println("Listening on " + relay.url());
            System.in.read();
        }
    }

    /** Milliseconds from the first request to the last response. With {@code cpu}, the CPU time of the client, the server and what is between. */
    double send(int requests, boolean throughProxy, boolean cpu) throws Exception {
        Process between = throughProxy
                ? proxy("")
                : new ProcessBuilder(
                                Processes.java(),
                                "-cp",
                                System.getProperty("java.class.path"),
                                TrafficPairs.class.getName(),
                                upstream())
                        .start();
        try (Socket socket = connect(between)) {
            send(socket, 0, WARM_UP, PIPELINED, i -> "a-users-token");
            long start = cpu ? cpuNanos(between) : System.nanoTime();
            send(socket, 0, requests, 1, i -> "a-users-token");
            return ((cpu ? cpuNanos(between) : System.nanoTime()) - start) / 1e6;
        } finally {
            between.destroyForcibly().onExit().join();
        }
    }

    /** Each request has a token of its own, which the proxy has to mask wherever it comes up again. */
    String memory(int exchanges) throws Exception {
        Process proxy = proxy("-Xmx64m");
        try (Socket socket = connect(proxy)) {
            StringJoiner sizes =
                    new StringJoiner(", ", "MB in use after each tenth of " + exchanges + " exchanges: ", "");
            for (int sent = 0; sent < exchanges; sent += exchanges / 10) {
                send(socket, sent, exchanges / 10, PIPELINED, i -> new UUID(i * 0x9E3779B97F4A7C15L, i).toString());
                String histogram = Processes.output(List.of(
                        Path.of(Processes.java()).resolveSibling("jcmd").toString(),
                        Long.toString(proxy.pid()),
                        "GC.class_histogram"));
                sizes.add(String.format(
                        Locale.ROOT,
                        "%.1f",
                        Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / 1e6));
            }
            proxy.toHandle().destroy();
            requireOutput(new String(proxy.getInputStream().readAllBytes(), UTF_8), "Traffic: " + exchanges + " calls");
            return sizes.toString();
        } finally {
            proxy.destroyForcibly().onExit().join();
        }
    }

    /** Milliseconds to check a file in a 256 MB heap. It repeats Chromium's entries up to that size. */
    double checkHar(int megabytes, boolean cpu) throws Exception {
        JsonNode entries = new ObjectMapper()
                .readTree(
                        root.resolve("cli/src/test/resources/har/chromium.har").toFile())
                .at("/log/entries");
        String once = entries.toPrettyString().replaceAll("^\\[|]$", "");
        long repeats = megabytes * 1_000_000L / once.length() + 1;
        Path file = Files.createDirectories(root.resolve("acceptance/target/benchmark"))
                .resolve("large.har");
        try {
            try (Writer out = Files.newBufferedWriter(file)) {
                for (long i = 0; i < repeats; i++) {
                    out.write(i == 0 ? "{\"log\":{\"entries\":[" : ",");
                    out.write(once);
                }
                out.write("]}}");
            }
            long start = System.nanoTime();
            Process check = kit("-Xmx256m", "check-traffic", "--ir", ir(), file.toString());
            Duration used = Duration.ZERO;
            // A process that has ended no longer tells its CPU time. The summary fits in the pipe.
            while (!check.waitFor(10, TimeUnit.MILLISECONDS)) {
                used = check.info().totalCpuDuration().orElse(used);
            }
            double millis = cpu ? used.toMillis() : (System.nanoTime() - start) / 1e6;
            requireOutput(
                    new String(check.getInputStream().readAllBytes(), UTF_8), "Traffic: " + 10 * repeats + " calls");
            return millis;
        } finally {
            Files.deleteIfExists(file);
        }
    }

    @Override
    public void close() {
        server.stop();
    }

    /** Sends {@code atOnce} requests before it reads their responses. */
    private static void send(Socket socket, int first, int count, int atOnce, IntFunction<String> token)
            throws IOException {
        InputStream in = new BufferedInputStream(socket.getInputStream());
        for (int start = first; start < first + count; start += atOnce) {
            socket.getOutputStream()
                    .write(IntStream.range(start, start + atOnce)
                            .mapToObj(i -> request(CALLS.get(i % CALLS.size()), token.apply(i)))
                            .collect(Collectors.joining())
                            .getBytes(UTF_8));
            for (int i = start; i < start + atOnce; i++) {
                requireOutput(LightClient.line(in), i % CALLS.size() < 4 ? "HTTP/1.1 200" : "HTTP/1.1 4");
                LightClient.skipRest(in);
            }
        }
    }

    private static String request(List<String> call, String token) {
        String body = call.get(2);
        return call.get(0) + " " + call.get(1)
                + " HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept: application/json, application/octet-stream\r\n"
                + "User-Agent: benchmark/1.0\r\nAuthorization: Bearer " + token + "\r\n"
                + (body.isEmpty()
                        ? ""
                        : "Request-Id: 3f2c1a9e-5b7d-4e21-9c55-0a1b2c3d4e5f\r\nContent-Type: application/json\r\nContent-Length: "
                                + body.length() + "\r\n")
                + "\r\n" + body;
    }

    private Process proxy(String jvmOptions) throws IOException {
        return kit(jvmOptions, "proxy", "--ir", ir(), "--upstream", upstream());
    }

    private String upstream() {
        return ParcelServer.baseUri(server).toString();
    }

    private String ir() {
        return root.resolve("acceptance/target/ir/parcels.conjure.json").toString();
    }

    private Process kit(String jvmOptions, String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of(executable), Stream.of(arguments)).toList());
        builder.environment().put("CONJURE_COMPLIANCE_OPTS", jvmOptions);
        return builder.redirectErrorStream(true).start();
    }

    private static Socket connect(Process process) throws IOException {
        String line = LightClient.line(process.getInputStream());
        requireOutput(line, "Listening on ");
        Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), Integer.parseInt(line.substring(line.lastIndexOf(':') + 1)));
        socket.setTcpNoDelay(true);
        return socket;
    }

    private static long cpuNanos(Process between) {
        return between.info()
                .totalCpuDuration()
                .orElseThrow()
                .plus(ProcessHandle.current().info().totalCpuDuration().orElseThrow())
                .toNanos();
    }

    private static void requireOutput(String output, String expected) {
        if (!output.contains(expected)) {
            throw new IllegalStateException("expected \"" + expected + "\" in: " + output);
        }
    }
}
