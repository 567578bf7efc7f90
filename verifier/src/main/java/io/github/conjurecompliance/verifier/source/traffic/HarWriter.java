package io.github.conjurecompliance.verifier.source.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.files.KitVersion;
import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Site;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Message;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a proxy's exchanges to a HAR file. The file is complete after each entry, so it survives a process that is killed. */
public final class HarWriter implements AutoCloseable {
    /** HAR lets a program add keys that start with an underscore. */
    static final String OWN_KEY = "_conjureCompliance";

    private static final String END = "\n]}}\n";

    private final Path file;
    private final RandomAccessFile out;
    private long endOfEntries;
    private boolean hasEntries;
    private @Nullable IOException failure;

    /** Replaces the file. {@code irDigest} is {@link Traffic#digest}. */
    public HarWriter(Path file, URI upstream, String irDigest) {
        this.file = file;
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file.toString(), 0, "this is a folder or a pipe", "Name a file for the recording");
        }
        try {
            this.out = new RandomAccessFile(OutputFile.target(file).toFile(), "rw");
            out.setLength(0);
            String log = Node.of("version", "1.2")
                    .with("creator", Node.of("name", "conjure-compliance").with("version", KitVersion.get()))
                    .with(
                            OWN_KEY,
                            Node.of("baseUrl", BaseUrl.of(upstream.toString())).with("irDigest", irDigest))
                    .toString();
            append("{\"log\":" + log.substring(0, log.length() - 1) + ",\"entries\":[");
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** The exchange has to be masked already. After a write has failed, nothing more is written. */
    synchronized void add(ObservedExchange exchange, Instant started, Duration time) {
        try {
            if (failure == null) {
                append((hasEntries ? ",\n" : "\n") + entry(exchange, started, time));
                hasEntries = true;
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    /** Throws {@link InputException} if a write has failed. The file then has the entries before that one. */
    @Override
    public synchronized void close() {
        try (out) {
            if (failure != null) {
                out.setLength(endOfEntries);
                append("");
                throw failure;
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    static Blame readFinding(Node finding) {
        Symptom symptom = Symptoms.byId().get(Shape.text(finding, "symptom"));
        if (symptom == null) {
            throw Shape.mistake(
                    finding, "a finding has an unknown symptom", "Use the version of the kit that made the recording");
        }
        List<Site> sites = Shape.items(finding, "sites").stream()
                .map(site -> new Site(
                        Shape.text(site, "rule"),
                        Shape.text(site, "in"),
                        Shape.text(site, "type"),
                        "",
                        Shape.text(site, "framing"),
                        Shape.text(site, "status")))
                .toList();
        Node rule = Shape.optional(finding, "rule");
        return new Blame(
                Shape.constant(Shape.required(finding, "side"), "the side", Side.class),
                Finding.of(
                        ExchangeCheck.forTraffic(symptom.at(sites)),
                        Shape.text(finding, "message"),
                        rule == null ? null : Violation.read(rule)),
                true);
    }

    /** A site's text is left out, because it is not masked. */
    private static Node finding(Blame blame) {
        Finding finding = blame.finding();
        return Node.of("side", blame.side().label())
                .with("symptom", finding.symptom().id())
                .with("message", finding.headline())
                .with("rule", finding.rule() == null ? null : finding.rule().tree())
                .with("sites", Node.array(finding.symptom().sites(), site -> Node.of("rule", site.rule())
                        .with("in", site.in())
                        .with("type", site.type())
                        .with("framing", site.framing())
                        .with("status", site.status())));
    }

    private static Node entry(ObservedExchange exchange, Instant started, Duration time) {
        Request request = exchange.request();
        Response response = Objects.requireNonNullElse(
                exchange.response(), new Response(0, Headers.NONE, Bytes.EMPTY, Framing.WHOLE));
        boolean hasRequestBody =
                !exchange.gaps().contains(Gap.REQUEST_BODY) && !request.body().isEmpty();
        Node query = Node.of(Stream.of(request.query().split("&", -1))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .map(pair -> Node.of("name", pair[0]).with("value", pair.length == 1 ? "" : pair[1]))
                .toList());
        Node content =
                content(response, "encoding").with("size", response.body().size());
        return Node.of("startedDateTime", started.truncatedTo(ChronoUnit.MILLIS))
                .with("time", time.toMillis())
                .with(
                        "request",
                        message(
                                        Node.of("method", request.method())
                                                .with("url", exchange.origin() + request.target()),
                                        request)
                                .with("queryString", query)
                                .with("postData", hasRequestBody ? content(request, "_encoding") : null))
                .with(
                        "response",
                        message(Node.of("status", response.status()).with("statusText", ""), response)
                                .with(
                                        "redirectURL",
                                        Objects.requireNonNullElse(
                                                response.headers().get("Location"), ""))
                                .with(
                                        "content",
                                        exchange.gaps().contains(Gap.RESPONSE_BODY)
                                                ? content.with("text", null)
                                                : content))
                .with("cache", Node.EMPTY)
                .with(
                        "timings",
                        Node.of("send", 0).with("wait", time.toMillis()).with("receive", 0))
                .with(
                        OWN_KEY,
                        Node.of("notChecked", exchange.gaps())
                                .with("requestCutShort", request.framing().isCutShort() ? true : null)
                                .with("serverBrokeOff", exchange.serverBrokeOff() ? true : null)
                                .with(
                                        "findings",
                                        exchange.maskedFindings().isEmpty()
                                                ? null
                                                : Node.array(exchange.maskedFindings(), HarWriter::finding)));
    }

    private static Node message(Node start, Message message) {
        return start.with("httpVersion", "HTTP/1.1")
                .with("cookies", List.of())
                .with("headers", Node.array(message.headers().lines(), line -> Node.of("name", line.name())
                        .with("value", line.value())))
                .with("headersSize", -1)
                .with("bodySize", -1);
    }

    /** HAR has no encoding for a request's body, so that needs a key of our own. */
    private static Node content(Message message, String encodingKey) {
        String type = MediaTypes.of(message.headers());
        String text = MediaTypes.SMILE.equals(type) || MediaTypes.BYTES.equals(type)
                ? null
                : message.body().text();
        return Node.of("mimeType", Objects.requireNonNullElse(message.headers().get("Content-Type"), ""))
                .with("text", text == null ? message.body().base64() : text)
                .with(encodingKey, text == null ? "base64" : null);
    }

    private void append(String text) throws IOException {
        byte[] bytes = (text + END).getBytes(UTF_8);
        out.seek(endOfEntries);
        out.write(bytes);
        endOfEntries += bytes.length - END.length();
    }

    private InputException unwritable(IOException e) {
        return new InputException(
                file.toString(),
                0,
                "the recording cannot be written (" + e + ")",
                "Check the folder's permissions, and that the disk has room");
    }
}
