package io.github.conjurecompliance.verifier.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.files.KitVersion;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A run on a verification server in another process, steered through its control API. */
final class RemoteHandle implements ServerHandle {
    private final HttpSender sender;
    private final Runnable onClose;

    /** {@code onClose} stops the server, if this run started it. */
    RemoteHandle(Suite suite, URI server, Runnable onClose) {
        this.sender = new HttpSender(
                URI.create(server.toString().replaceAll("/+$", "") + Dispatcher.RUN_PREFIX + UUID.randomUUID()),
                true,
                Limits.CASE_TIME);
        this.onClose = onClose;
        String shown = Texts.withoutPasswords(server.toString());
        String digest;
        String version;
        try {
            Node health = control("GET", "health", null);
            digest = Shape.text(health, "suiteDigest");
            version = Shape.text(health, "version");
        } catch (UnreachableException | InputException e) {
            sender.close();
            throw new InputException(
                    "no verification server answers at " + shown + " ("
                            + (e instanceof UnreachableException unreachable ? unreachable.detail() : e.getMessage())
                            + ")",
                    "Start one there with `conjure-compliance serve`");
        }
        if (!version.equals(KitVersion.get())) {
            sender.close();
            throw new InputException(
                    "the verification server at " + shown + " is of version " + version
                            + ", and the tests are of version " + KitVersion.get(),
                    "Start it from the same version of the kit as the tests");
        } else if (!digest.equals(SuiteWriter.clientDigest(suite))) {
            sender.close();
            throw new InputException(
                    "the verification server at " + shown + " has another suite or IR than "
                            + suite.name() + " and "
                            + suite.irSource().name(),
                    "Start it with the same files, or for the bundled suite from the same version of the kit");
        }
    }

    @Override
    public URI baseUri() {
        return URI.create(sender.base());
    }

    @Override
    public void begin(ServedCall call) {
        ClientStep step = call.step();
        Node response = step.purpose() == Step.Purpose.PROBE ? ExchangeJson.write(step.message()) : null;
        control(
                "POST",
                "begin",
                Node.of("id", step.id()).with("confirm", call.isConfirm()).with("response", response));
    }

    @Override
    public List<Exchange> end() {
        return control("POST", "end", null).items().stream()
                .map(ExchangeJson::read)
                .toList();
    }

    @Override
    public void abort() {
        tryTo("abort");
    }

    @Override
    public List<String> missed() {
        return control("GET", "missed", null).items().stream().map(Node::text).toList();
    }

    @Override
    public void close() {
        try (sender) {
            tryTo("reset");
        } finally {
            onClose.run();
        }
    }

    private void tryTo(String operation) {
        try {
            control("POST", operation, null);
        } catch (UnreachableException e) {
            // A server that has gone has closed its connections and forgotten the run, which is all that was asked.
        }
    }

    private Node control(String method, String operation, @Nullable Node body) {
        Headers headers = Headers.NONE.plus("Accept", MediaTypes.JSON).plus("Content-Type", MediaTypes.JSON);
        Request request = new Request(
                method,
                Limits.CONTROL_PATH + operation,
                headers,
                body == null ? Bytes.EMPTY : Bytes.utf8(body.toString()),
                Framing.WHOLE);
        try {
            Response response = sender.send(request, Limits.FILE_BYTES);
            String text = new String(response.body().toArray(), UTF_8);
            if (!response.isSuccess()) {
                throw new IOException("it answered " + response.status() + " " + Texts.brief(text));
            }
            return text.isEmpty() ? Node.NULL : JsonText.parse(text);
        } catch (IOException | SyntaxException e) {
            throw new UnreachableException(
                    "The verification server at " + sender.base() + " cannot be controlled.", e.toString(), e);
        }
    }
}
