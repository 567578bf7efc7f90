package io.github.conjurecompliance.verifier.deployment;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.json.JsonText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a test has set on its {@code RunningServer}. That class changes only a fresh copy, and has no public getter for these. */
public final class ServerSettings {
    private static volatile @Nullable Function<AutoCloseable, ServerSettings> reader;

    /** Whether the test found the server running, and did not start it. */
    public boolean alreadyRunning;

    public boolean disposable;
    public @Nullable Supplier<String> token;
    public @Nullable String otherToken;
    public final List<String> headers = new ArrayList<>();
    public @Nullable Path clientCertificate;
    public @Nullable Path clientKey;
    /** JSON text, by the keys that a samples file has. */
    public final Map<String, String> values = new LinkedHashMap<>();

    public @Nullable Runnable reset;
    public @Nullable Function<String, @Nullable Throwable> exceptions;

    /** {@code RunningServer} calls this when it is loaded. */
    public static void readWith(Function<AutoCloseable, ServerSettings> function) {
        reader = function;
    }

    public static ServerSettings of(AutoCloseable runningServer) {
        return requireNonNull(reader).apply(runningServer);
    }

    public ServerSettings copy() {
        ServerSettings copy = new ServerSettings();
        copy.alreadyRunning = alreadyRunning;
        copy.disposable = disposable;
        copy.token = token;
        copy.otherToken = otherToken;
        copy.headers.addAll(headers);
        copy.clientCertificate = clientCertificate;
        copy.clientKey = clientKey;
        copy.values.putAll(values);
        copy.reset = reset;
        copy.exceptions = exceptions;
        return copy;
    }

    /** Conjure writes a double that is not finite as a string, as it does an id, a date or an enum. */
    public static String json(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> JsonText.quote(String.valueOf(entry.getKey())) + ":" + json(entry.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        } else if (value instanceof Collection<?> items) {
            return items.stream().map(ServerSettings::json).collect(Collectors.joining(",", "[", "]"));
        }
        boolean bare = value == null
                || value instanceof Boolean
                || (value instanceof Number number && Double.isFinite(number.doubleValue()));
        return bare ? String.valueOf(value) : JsonText.quote(String.valueOf(value));
    }
}
