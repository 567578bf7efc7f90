package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * An adapter around a client that is built from the oracle, for testing what lies between the two. Its arguments are
 * the IR's file and a mode: {@code right}, {@code lenient} (rejects nothing), {@code crash} or {@code hang} (at index 1).
 */
public final class OracleClient {
    private OracleClient() {}

    static List<String> command(String ir, String mode) {
        return List.of(
                Launched.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                OracleClient.class.getName(),
                ir,
                mode);
    }

    public static void main(String[] args) throws Exception {
        Ir ir = Documents.read(Source.file(Path.of(args[0])), Ir::read);
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            Node call = JsonText.parse(line);
            if ("1".equals(Shape.optionalText(call.get("args"), "index")) && args[1].matches("crash|hang")) {
                System.err.println(
                        "pid " + ProcessHandle.current().pid() + " is in trouble \u001b[31m" + Arrays.toString(args));
                Thread.sleep(args[1].equals("hang") ? 120_000 : 0);
                System.exit(9);
            }
            Map<String, Object> answer = new HashMap<>(answer(ir, call, args[1].equals("lenient")));
            answer.put("id", call.get("id"));
            System.out.writeBytes((Node.of(answer) + "\n").getBytes(UTF_8));
            System.out.flush();
        }
    }

    private static Map<String, Object> answer(Ir ir, Node call, boolean lenient) {
        Endpoint endpoint = ir.endpoints().stream()
                .filter(candidate -> candidate.name().equals(Shape.text(call, "endpoint"))
                        && candidate.service().name().equals(Shape.text(call, "service")))
                .findFirst()
                .orElseThrow();
        Map<String, Value> values = new LinkedHashMap<>();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            String text = Objects.requireNonNullElse(Shape.optionalText(call.get("args"), argument.name()), "null");
            values.put(argument.name(), Json.read(ir, argument.type(), text).value());
        }
        Request request = RequestWriter.write(ir, endpoint, new Arguments(values, Shape.optionalText(call, "auth")));
        URI base = URI.create(Shape.text(call, "baseUrl"));
        List<String> lines = new ArrayList<>(List.of("User-Agent: oracle/1.0.0"));
        request.headers().without("User-Agent").lines().forEach(line -> lines.add(line.name() + ": " + line.value()));
        Wire.Answer answer;
        try (Wire wire = new Wire(base.getPort())) {
            answer = wire.ask(new Wire.Ask(
                    request.method(),
                    base.getRawPath() + request.target(),
                    lines,
                    request.body().toArray()));
        } catch (IOException e) {
            return Map.of("failure", e.toString());
        }
        Headers headers = new Headers(answer.headers().entrySet().stream()
                .map(header -> new Headers.Header(header.getKey(), header.getValue()))
                .toList());
        ResponseReader.Result read = ResponseReader.read(
                ir, endpoint, new Response(answer.status(), headers, Bytes.of(answer.body()), Framing.WHOLE), null);
        if (read.violations().duty(Side.CLIENT).rejects()) {
            return lenient ? Map.of("result", answer.text()) : Map.of("failure", "rejected", "status", answer.status());
        }
        return read.error() != null
                ? Map.of("error", read.error().tree().toString(), "status", answer.status())
                : Map.of("result", Json.write(read.value()));
    }
}
