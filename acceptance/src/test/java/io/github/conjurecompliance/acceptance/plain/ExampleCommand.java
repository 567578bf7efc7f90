package io.github.conjurecompliance.acceptance.plain;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.Outcome;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The example client behind the adapter protocol: a call on each line of stdin, and its outcome on stdout. */
public final class ExampleCommand {
    private record JsonCall(
            URI baseUri,
            String packageName,
            String service,
            String endpoint,
            Map<String, String> args,
            Optional<String> auth)
            implements Call {}

    private ExampleCommand() {}

    public static void main(String[] args) throws IOException {
        boolean hyphenated = args.length == 2 && args[1].equals("--hyphenated-field-names");
        if (args.length != 1 && !hyphenated) {
            System.err.println("Usage: ExampleCommand IR_FILE [--hyphenated-field-names]");
            System.exit(2);
        }
        ExampleClient client =
                hyphenated ? ExampleClient.create(Decoder.Option.HYPHENATED_FIELD_NAMES) : ExampleClient.create();
        try (ExampleAdapter adapter = new ExampleAdapter(Api.read(Path.of(args[0])), client)) {
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            PrintStream out = new PrintStream(System.out, true, UTF_8);
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                out.println(answer(adapter, Decoder.JSON.readTree(line)));
            }
        }
    }

    private static JsonNode answer(ExampleAdapter adapter, JsonNode request) {
        Outcome outcome;
        try {
            outcome = adapter.call(call(request));
        } catch (RuntimeException e) {
            outcome = Outcome.unsupported(e);
        }
        ObjectNode answer = Decoder.JSON.createObjectNode();
        answer.set("id", request.get("id"));
        outcome.status().ifPresent(status -> answer.put("status", status));
        return answer.put(outcome.kind().name().toLowerCase(Locale.ROOT), outcome.text());
    }

    private static Call call(JsonNode request) {
        Map<String, String> args = new HashMap<>();
        request.path("args")
                .properties()
                .forEach(arg -> args.put(arg.getKey(), arg.getValue().asText()));
        return new JsonCall(
                URI.create(request.get("baseUrl").asText()),
                request.get("package").asText(),
                request.get("service").asText(),
                request.get("endpoint").asText(),
                args,
                Optional.ofNullable(request.path("auth").textValue()));
    }
}
