package io.github.conjurecompliance.adapter;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.deployment.ServerSettings;
import java.net.URI;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A server under test that has been started, and what the kit needs to know to test it. The kit closes it after the
 * last case. Each method that sets something returns a copy:
 *
 * <pre>{@code
 * return RunningServer.of(baseUri, server::stop).token(alice).otherToken(bob).value("tenantId", tenant.id());
 * }</pre>
 */
public final class RunningServer implements AutoCloseable {
    static {
        ServerSettings.readWith(server -> ((RunningServer) server).settings);
    }

    private final URI baseUri;
    private final AutoCloseable stop;
    private final ServerSettings settings;

    private RunningServer(URI baseUri, AutoCloseable stop, ServerSettings settings) {
        this.baseUri = requireNonNull(baseUri, "baseUri");
        this.stop = requireNonNull(stop, "stop");
        this.settings = settings;
    }

    /** A server at this address, and the way to stop it. */
    public static RunningServer of(URI baseUri, AutoCloseable stop) {
        return new RunningServer(baseUri, stop, new ServerSettings());
    }

    /** A server that the kit does not stop. */
    public static RunningServer at(URI baseUri) {
        return of(baseUri, () -> {}).with(copy -> copy.alreadyRunning = true);
    }

    /**
     * The same server, with the promise that its data may be lost. The kit then sends every write, also those that
     * change or delete what was there before the run. This implies {@code allowWrites}.
     */
    public RunningServer disposable() {
        return with(copy -> copy.disposable = true);
    }

    /** Sets the token for endpoints with auth, in place of {@code tokenEnv}. No output shows it. */
    public RunningServer token(String token) {
        requireNonNull(token, "token");
        return token(() -> token);
    }

    /** Sets a token that can expire. The kit asks the supplier again when the server rejects the token, and repeats the request. */
    public RunningServer token(Supplier<String> supplier) {
        return with(copy -> copy.token = requireNonNull(supplier, "supplier"));
    }

    /** Sets the token of a second user, who must not see what the first one creates. */
    public RunningServer otherToken(String token) {
        return with(copy -> copy.otherToken = requireNonNull(token, "token"));
    }

    /** Adds a header to each request, in place of one with that name in {@code headers}. No output shows its value. */
    public RunningServer header(String name, String value) {
        return with(copy -> copy.headers.add(requireNonNull(name, "name") + ": " + requireNonNull(value, "value")));
    }

    /** Sets the PEM files of the certificate that the kit presents to the server, and of its key. They may be one file. */
    public RunningServer clientCertificate(Path certificate, Path key) {
        return with(copy -> {
            copy.clientCertificate = requireNonNull(certificate, "certificate");
            copy.clientKey = requireNonNull(key, "key");
        });
    }

    /**
     * Sets a value that the server accepts, as an entry of a samples file does.
     *
     * @param key a parameter's or field's name, a type, {@code Type.field} or {@code Service.endpoint.argument}
     * @param value a string, number or boolean, a {@code Collection}, or a {@code Map} for an object. Anything else,
     *     such as a {@code UUID}, is the string that its {@code toString()} returns
     */
    public RunningServer value(String key, Object value) {
        return with(copy ->
                copy.values.put(requireNonNull(key, "key"), ServerSettings.json(requireNonNull(value, "value"))));
    }

    /** Sets a hook that puts the server's data back as it was at the start. The kit calls it before each scenario. */
    public RunningServer reset(Runnable hook) {
        return with(copy -> copy.reset = requireNonNull(hook, "hook"));
    }

    /**
     * Lets a failure carry the server's own exception as its cause. When a response fails a test, the kit calls
     * {@code byId} with the response's {@code errorInstanceId} and, if that returns null, with its {@code X-B3-TraceId}
     * header. A log appender knows the first id, and an exception handler of conjure-java-undertow knows the second.
     */
    public RunningServer exceptions(Function<String, @Nullable Throwable> byId) {
        return with(copy -> copy.exceptions = requireNonNull(byId, "byId"));
    }

    /** Whether the server's data may be lost. */
    public boolean isDisposable() {
        return settings.disposable;
    }

    /** The URL to which each endpoint's path is appended. */
    public URI baseUri() {
        return baseUri;
    }

    @Override
    public void close() throws Exception {
        stop.close();
    }

    private RunningServer with(Consumer<ServerSettings> change) {
        ServerSettings copy = settings.copy();
        change.accept(copy);
        return new RunningServer(baseUri, stop, copy);
    }
}
