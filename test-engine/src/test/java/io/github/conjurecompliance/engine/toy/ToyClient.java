package io.github.conjurecompliance.engine.toy;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.function.UnaryOperator;

/** A client for the toy API, over real HTTP. */
public final class ToyClient implements ClientAdapter {
    private final UnaryOperator<String> fix;

    private ToyClient(UnaryOperator<String> fix) {
        this.fix = fix;
    }

    public static ToyClient correct() {
        return new ToyClient(body -> body);
    }

    /** Fails the case "quoted" alone. */
    public static ToyClient lenient() {
        return new ToyClient(body -> body.replace("\"", ""));
    }

    /** Reads one body as another. */
    public static ToyClient reading(String sent, String read) {
        return new ToyClient(body -> body.equals(sent) ? read : body);
    }

    @Override
    public Outcome call(Call call) {
        try {
            String body = fix.apply(get(URI.create(call.baseUri() + "/body/" + call.endpoint() + "/"
                    + call.args().get("index"))));
            if (!body.matches(call.endpoint().equals("receiveFlag") ? "true|false" : "-?\\d+")) {
                throw new IOException("cannot decode " + body);
            }
            return Outcome.result(body);
        } catch (IOException e) {
            return Outcome.failure(e);
        }
    }

    public static String get(URI uri) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
        connection.setRequestProperty("Accept", "application/json");
        try (InputStream in = connection.getInputStream()) {
            return new String(in.readAllBytes(), UTF_8).strip();
        } finally {
            connection.disconnect();
        }
    }
}
