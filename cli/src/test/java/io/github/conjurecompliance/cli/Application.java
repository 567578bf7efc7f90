package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A team's server for a test to script, with the command that verifies it. It rejects invalid requests as the spec says,
 * and stands on bare sockets, so that it can also misbehave in ways that no HTTP library allows.
 */
final class Application implements AutoCloseable {
    /** A valid request. */
    record Call(String endpoint, Map<String, Value> arguments, Request request, Socket socket) {
        String text(String name) {
            return Plain.write(arguments.get(name));
        }

        Node json(String name) {
            return Json.tree(arguments.get(name));
        }

        void write(String bytes) throws IOException {
            socket.getOutputStream().write(bytes.getBytes(UTF_8));
        }
    }

    /** Null closes the connection. */
    interface Logic {
        Response answer(Call call) throws IOException;
    }

    /** What stands in front of the application. Null lets the request through. */
    interface Gate {
        Response answer(Request request);
    }

    static final Response NOTHING = Response.NO_CONTENT;

    final List<Request> requests = new CopyOnWriteArrayList<>();
    volatile Gate gate = request -> null;
    final Map<String, String> environment = new HashMap<>();

    private final Path folder;
    private final Path irFile;
    private final Ir ir;
    private final Logic logic;
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    Application(Path folder, String api, Logic logic) throws IOException {
        this.folder = folder;
        this.irFile = Files.writeString(folder.resolve("api.json"), Irs.text(api));
        this.ir = Irs.of(api);
        this.logic = logic;
        inBackground(() -> {
            while (!listener.isClosed()) {
                Socket socket = listener.accept();
                inBackground(() -> serve(socket));
            }
        });
    }

    static Response json(String body) {
        return Response.of(200, "application/json", Bytes.utf8(body));
    }

    static Response status(int status, String... header) {
        Headers headers = Headers.NONE.plus("Retry-After", "0");
        return new Response(
                status, header.length == 0 ? headers : headers.plus(header[0], header[1]), Bytes.EMPTY, Framing.WHOLE);
    }

    static Response error(ErrorCode code, String name) {
        return ResponseWriter.write(new ConjureError(code.name(), name, new UUID(1, 1).toString(), Node.EMPTY));
    }

    static Response invalid(String field, String reason) {
        return ResponseWriter.write(new ConjureError(
                ErrorCode.INVALID_ARGUMENT.name(),
                "Example:Invalid",
                new UUID(1, 1).toString(),
                Node.of("field", field).with("reason", reason)));
    }

    static Response notFound() {
        return error(ErrorCode.NOT_FOUND, "Default:NotFound");
    }

    Invocation verify(Object... options) {
        return Invocation.in(
                environment,
                "verify-server",
                "--ir",
                irFile,
                "--base-url",
                url(),
                "--report-dir",
                folder.resolve("reports"),
                List.of(options));
    }

    int port() {
        return listener.getLocalPort();
    }

    String url() {
        return "http://127.0.0.1:" + listener.getLocalPort();
    }

    JsonNode report() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("reports/report.json").toFile());
    }

    /** The reported cases of an endpoint, but for its preflight request and its scenarios. */
    List<JsonNode> cases(String endpoint) throws IOException {
        List<JsonNode> cases = new ArrayList<>();
        report().get("cases").forEach(cases::add);
        cases.removeIf(each -> !each.get("id").asText().contains("." + endpoint + "/")
                || each.get("topic").asText().matches("options|scenarios"));
        return cases;
    }

    List<String> statuses(String endpoint) throws IOException {
        return cases(endpoint).stream().map(each -> each.get("status").asText()).toList();
    }

    List<String> symptoms() throws IOException {
        return report().get("symptoms").findValuesAsText("id");
    }

    List<String> writes() {
        return requests.stream()
                .filter(Request::isWrite)
                .map(request -> request.method() + " " + request.path())
                .toList();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void serve(Socket socket) throws IOException {
        try (socket) {
            socket.setTcpNoDelay(true);
            InputStream in = new BufferedInputStream(socket.getInputStream());
            // As Python's http.server does, it closes the connection on an empty first line.
            for (String first = line(in); !first.isEmpty(); first = line(in)) {
                Headers headers = Headers.NONE;
                for (String line = line(in); !line.isEmpty(); line = line(in)) {
                    headers = headers.plus(line.split(":", 2)[0], line.split(":", 2)[1].strip());
                }
                byte[] body = body(in, headers);
                String[] words = first.split(" ", -1);
                Response response =
                        answer(new Request(words[0], words[1], headers, Bytes.of(body), Framing.WHOLE), socket);
                if (response == null) {
                    return;
                }
                StringBuilder head = new StringBuilder("HTTP/1.1 " + response.status() + " X\r\n");
                response.headers().lines().forEach(line -> head.append(line.name() + ": " + line.value() + "\r\n"));
                head.append("Content-Length: " + response.body().size() + "\r\n\r\n");
                socket.getOutputStream().write(head.toString().getBytes(UTF_8));
                socket.getOutputStream().write(response.body().toArray());
            }
        }
    }

    private Response answer(Request request, Socket socket) throws IOException {
        requests.add(request);
        Response stopped = gate.answer(request);
        if (stopped != null || request.method().equals("OPTIONS")) {
            return stopped != null ? stopped : NOTHING;
        }
        for (Endpoint endpoint : ir.endpoints()) {
            RequestReader.Result read = RequestReader.read(ir, endpoint, request);
            if (!read.violations().has(Rule.WRONG_PATH) && !read.violations().has(Rule.WRONG_METHOD)) {
                return read.violations().duty(Side.SERVER).accepts()
                        ? logic.answer(
                                new Call(endpoint.name(), read.arguments().values(), request, socket))
                        : status(read.violations().has(Rule.MISSING_TOKEN) ? 401 : 422);
            }
        }
        return notFound();
    }

    private static byte[] body(InputStream in, Headers headers) throws IOException {
        if (headers.get("Transfer-Encoding") == null) {
            return in.readNBytes(Integer.parseInt(Objects.requireNonNullElse(headers.get("Content-Length"), "0")));
        }
        ByteArrayOutputStream chunks = new ByteArrayOutputStream();
        for (int size = -1; size != 0; line(in)) {
            size = Integer.parseInt(line(in), 16);
            chunks.write(in.readNBytes(size));
        }
        return chunks.toByteArray();
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c >= 0 && c != '\n'; c = in.read()) {
            line.append((char) c);
        }
        return line.toString().strip();
    }

    interface Work {
        void run() throws IOException;
    }

    static void inBackground(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException e) {
                // The kit hung up, or the test is over.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
